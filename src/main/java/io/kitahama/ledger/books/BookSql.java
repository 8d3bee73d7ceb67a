package io.kitahama.ledger.books;

import io.kitahama.ledger.Book;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Pieces of SQL over the columns of a ledger entry. */
final class BookSql {

    /** Four columns: what an entry takes from each of the customer's books, in the order of the account's balances. */
    static final String TAKEN_FROM_CUSTOMER = Stream.of(Book.DEPOSIT, Book.RESERVE_FUND, Book.MARGIN, Book.UNSETTLED)
            .map(BookSql::takenFrom)
            .collect(Collectors.joining(", "));

    /** What an entry takes from all the firm's books together. */
    static final String TAKEN_FROM_FIRM = Stream.of(Book.values())
            .filter(book -> !book.isCustomers())
            .map(BookSql::takenFrom)
            .collect(Collectors.joining(" + "));

    private BookSql() {}

    /** What an entry takes from a book; negative if it adds. */
    static String takenFrom(Book book) {
        return "case when from_book = '%s' then amount when to_book = '%s' then -amount else 0 end"
                .formatted(book, book);
    }
}
