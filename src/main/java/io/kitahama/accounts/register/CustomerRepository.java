package io.kitahama.accounts.register;

import io.kitahama.accounts.Restriction;
import io.kitahama.core.AccountId;
import io.kitahama.platform.EntityRepository;
import java.util.List;
import org.springframework.data.jpa.domain.Specification;
import org.springframework.data.jpa.repository.query.EscapeCharacter;

/** Each filter has an index, so no search reads the whole register. */
public interface CustomerRepository extends EntityRepository<CustomerFile> {

    List<CustomerFile> findByIdBetweenOrderById(long first, long last);

    static Specification<CustomerFile> among(List<AccountId> accounts) {
        return (customer, query, where) ->
                customer.get("id").in(accounts.stream().map(AccountId::value).toList());
    }

    static Specification<CustomerFile> nameStarts(String start) {
        return (customer, query, where) ->
                where.like(customer.get("searchName"), EscapeCharacter.of('!').escape(start) + "%", '!');
    }

    static Specification<CustomerFile> accountOrPhoneIs(String digits) {
        return Specification.anyOf(
                EntityRepository.is("id", Long.parseLong(digits)), EntityRepository.is("phoneDigits", digits));
    }

    static Specification<CustomerFile> restricted() {
        return (customer, query, where) ->
                customer.get("restriction").in(Restriction.NO_NEW_POSITIONS, Restriction.NO_TRADING);
    }
}
