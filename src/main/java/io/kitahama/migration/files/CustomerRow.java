package io.kitahama.migration.files;

import io.kitahama.access.Identity;
import io.kitahama.accounts.AccountKind;
import io.kitahama.accounts.InvestorCategory;
import io.kitahama.accounts.Profile;
import io.kitahama.core.Denomination;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.tabular.Column;
import io.kitahama.tabular.InputFile;
import io.kitahama.tabular.Row;
import io.kitahama.tabular.Table;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One line of the customers' file.
 *
 * @param number the customer's number in the earlier system
 * @param marginCash without the gain or loss of open futures, which follows from the lots
 * @param valueDate when the unsettled cash settles; null if there is none
 */
public record CustomerRow(
        long line,
        String number,
        Profile profile,
        AccountKind kind,
        Money deposit,
        Money marginCash,
        Money unsettled,
        @Nullable LocalDate valueDate) {

    static final Column NUMBER = Column.required("customer", "account", "顧客番号", "口座番号");

    private static final int LONGEST_NUMBER = 64;
    private static final Column NAME = Column.required("name", "氏名", "名前");
    private static final Column EMAIL = Column.optional("email", "メールアドレス");
    private static final Column LANGUAGE = Column.optional("language", "言語");
    private static final Column ADDRESS = Column.optional("address", "住所");
    private static final Column PHONE = Column.optional("phone", "電話番号");
    private static final Column BIRTH_DATE = Column.optional("birth_date", "生年月日");
    private static final Column OCCUPATION = Column.optional("occupation", "職業");
    private static final Column COMPANY = Column.optional("company", "法人");
    private static final Column KIND = Column.optional("kind", "取引種別");
    private static final Column DEPOSIT = Column.required("deposit", "預り金");
    private static final Column MARGIN_CASH = Column.required("margin_cash", "証拠金");
    private static final Column UNSETTLED = Column.optional("unsettled", "翌日以降受渡額");
    private static final Column VALUE_DATE = Column.optional("value_date", "受渡日");

    private static final Table TABLE = Table.of(
            NUMBER,
            NAME,
            EMAIL,
            LANGUAGE,
            ADDRESS,
            PHONE,
            BIRTH_DATE,
            OCCUPATION,
            COMPANY,
            KIND,
            DEPOSIT,
            MARGIN_CASH,
            UNSETTLED,
            VALUE_DATE);

    private static final CellChoices<AccountKind> KINDS = CellChoices.of(AccountKind.FULL, "full", "通常")
            .or(AccountKind.LONG_OPTIONS_ONLY, "long_options_only", "オプション買建専用");
    private static final CellChoices<Locale> LANGUAGES =
            CellChoices.of(Locale.JAPANESE, "ja", "japanese", "日本語").or(Locale.ENGLISH, "en", "english", "英語");

    /** By number, in the file's order. */
    public static Map<String, CustomerRow> read(InputFile file, Denomination currency) {
        Map<String, CustomerRow> customers = new LinkedHashMap<>();
        TABLE.read(file, row -> {
            CustomerRow customer = of(row, currency);
            CustomerRow earlier = customers.putIfAbsent(customer.number(), customer);
            if (earlier != null) {
                throw row.bad(Message.of("migration.customer.twice", customer.number(), Long.toString(earlier.line())));
            }
        });
        return customers;
    }

    private static CustomerRow of(Row row, Denomination currency) {
        String number = row.code(NUMBER);
        if (number.length() > LONGEST_NUMBER) {
            throw row.bad(Message.of("migration.customer.long", LONGEST_NUMBER));
        }
        Money deposit = currency.entered(row.amount(DEPOSIT));
        if (deposit.isNegative()) {
            throw row.bad(Message.of("migration.deposit.negative"));
        }
        Money unsettled =
                row.optional(UNSETTLED, row::amount).map(currency::entered).orElse(Money.ZERO);
        return new CustomerRow(
                row.line(),
                number,
                profile(row),
                row.has(KIND) ? row.parse(KIND, KINDS::named) : AccountKind.FULL,
                deposit,
                currency.entered(row.amount(MARGIN_CASH)),
                unsettled,
                unsettled.isZero() ? null : row.date(VALUE_DATE));
    }

    private static Profile profile(Row row) {
        boolean company = row.optional(COMPANY, row::bool).orElse(false);
        var identity = new Identity(
                row.text(NAME),
                row.optional(EMAIL, row::code).orElse(null),
                row.has(LANGUAGE) ? row.parse(LANGUAGE, LANGUAGES::named) : Locale.JAPANESE);
        return new Profile(
                identity,
                company,
                company ? InvestorCategory.BUSINESS_COMPANY : InvestorCategory.INDIVIDUAL,
                row.optional(ADDRESS, row::text).orElse(null),
                row.optional(PHONE, row::code).orElse(null),
                row.optional(BIRTH_DATE, row::date).orElse(null),
                row.optional(OCCUPATION, row::text).orElse(null));
    }
}
