package io.kitahama.migration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.calls.Deficit;
import io.kitahama.calls.Deficits;
import io.kitahama.core.AccountId;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.ledger.Audit;
import io.kitahama.ledger.Balances;
import io.kitahama.margin.BuyingPower;
import io.kitahama.margin.Margins;
import io.kitahama.tabular.InputFile;
import io.kitahama.testing.BrokerTest;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;

class MovingInTest extends BrokerTest {

    private static final String CUSTOMERS = """
            customer,name,kind,deposit,margin_cash,unsettled,value_date
            A-1,Generated customer 1,,200000,1000000,-30000,2025-04-02
            A-2,Generated customer 2,long_options_only,0,-5000,,
            """;
    private static final String LOTS = """
            customer,series,side,quantity,price,trading_day,opening_fee
            A-1,NK225MF:2025-06,long,3,30500,2025-03-27,114
            A-2,NK225OP:2025-05:P:30000,long,1,700,2025-03-28,
            """;

    @Autowired
    MovingIn movingIn;

    @Autowired
    Balances balances;

    @BeforeEach
    void markLastNight() {
        market.mark("2025-03-31", 30_000);
    }

    @Test
    void cashAndLotsArriveWithoutAPremiumBeingPaidAgain() {
        List<MovedCustomer> moved = run(CUSTOMERS, LOTS, false);

        BuyingPower power =
                context.getBean(Margins.class).buyingPower(moved.get(0).account());
        assertThat(power.received()).isEqualTo(Money.of(1_000_000 - 150_000));
        assertThat(power.amount()).isEqualTo(Money.of(850_000 - 30_000 - 540_000 - 114));
        assertThat(balances.of(moved.get(0).account()).deposit()).isEqualTo(Money.of(200_000));
        AccountId debtor = moved.get(1).account();
        assertThat(balances.of(debtor).unsettled()).isEqualTo(Money.ZERO);
        assertThat(context.getBean(Deficits.class).unpaid(debtor))
                .extracting(Deficit::amount)
                .containsExactly(Money.of(5_000));
        assertThat(context.getBean(Audit.class).run().breaks()).isEmpty();
    }

    @Test
    void aFileFromJapaneseExcelReadsAlike() {
        Charset shiftJis = Charset.forName("windows-31j");
        String customers = "顧客番号,氏名,預り金,証拠金\r\nＡ－１,生成顧客,\"200,000\",\"▲1,000\"\r\n";
        String lots = "顧客番号,銘柄,売買,数量,建単価,取引日\r\nA-1,NK225MF:2025-06,売建,２,\"30,500\",令和7年3月27日\r\n";

        MovedCustomer moved = movingIn.run(
                        InputFile.of("c.csv", customers.getBytes(shiftJis)),
                        InputFile.of("l.csv", lots.getBytes(shiftJis)),
                        false)
                .get(0);

        assertThat(context.getBean(Margins.class).buyingPower(moved.account()).received())
                .isEqualTo(Money.of(100_000 - 1_000));
    }

    @Test
    void aDryRunChangesNothingAndARealRunCannotBeRepeated() {
        assertThat(run(CUSTOMERS, LOTS, true)).hasSize(2);
        assertThat(balances.ranges(10)).isEmpty();

        run(CUSTOMERS, LOTS, false);
        assertThatThrownBy(() -> run(CUSTOMERS, LOTS, false))
                .hasMessage("customers.csv, line 2: Customer A-1 has been moved in already.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            A-9,NK225MF:2025-06,long,1,30000,2025-03-27,          | is not in the customers' file
            A-2,NK225MF:2025-06,long,1,30000,2025-03-27,          | long options only
            A-1,NK225MF:2025-03,long,1,30000,2025-03-03,          | stopped trading on 2025-03-13
            A-1,NK225OP:2025-05:P:30001,long,1,700,2025-03-27,    | is not in the prices of 2025-03-31
            A-1,NK225MF:2025-06,flat,1,30000,2025-03-27,          | is none of long
            A-1,NK225MF:2025-06,long,-1,30000,2025-03-27,         | quantity
            A-1,NK225MF:2025-06,long,1,0,2025-03-27,              | cannot be the price
            A-1,NK225MF:2025-06,long,1,30000,2025-04-02,          | not a business day up to
            """)
    void oneBadLotRefusesEverything(String lot, String cause) {
        assertThatThrownBy(() -> run(CUSTOMERS, LOTS + lot + "\n", false))
                .hasMessageStartingWith("lots.csv, line 4")
                .hasMessageContaining(cause);
        assertThat(balances.ranges(10)).isEmpty();
    }

    @Test
    void theOperatorIsWarnedOfCustomersWithoutAnAddressAndOfPricesThatAreFarOffOrUnchecked() {
        String customers = "customer,name,email,deposit,margin_cash\nA-1,One,one@example.invalid,0,0\nA-2,Two,,0,0\n";
        String lots =
                LOTS + "A-1,NK225MF:2025-06,long,1,305000,2025-03-27,\nA-1,NK225MF:2025-06,long,1,3050,2025-03-27,\n";
        assertThat(warnings(customers, lots))
                .satisfiesExactly(
                        warning -> assertThat(warning)
                                .contains("without a mail address")
                                .endsWith("There are 1: A-2"),
                        warning ->
                                assertThat(warning).contains("a third below").endsWith("There are 2, on lines 4, 5"));

        startWithEmptyBooks();
        assertThat(warnings(customers.replace("Two,", "Two,two@example.invalid"), LOTS))
                .singleElement()
                .asString()
                .contains("neither strike nor price checked")
                .endsWith("There are 2, on lines 2, 3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        One;500.000;0           | 700    | deposit     | thousands separator
        One;0;(5.000円)         | 700    | margin_cash | thousands separator
        One;0;0                 | 30.500 | price       | thousands separator
        <esc>[31mOne;0;0        | 700    | name        | control character
        One<esc>[0m;0;0         | 700    | name        | control character
        """)
    void aPointThatMayMarkThousandsAndAColourCodeAreRefused(
            String customer, String price, String column, String cause) {
        String customers = "customer;name;deposit;margin_cash\nA-1;" + customer.replace("<esc>", "\033") + "\n";
        String lots =
                "customer;series;side;quantity;price;trading_day\nA-1;NK225OP:2025-05:P:30000;long;1;%s;2025-03-28\n"
                        .formatted(price);

        assertThatThrownBy(() -> run(customers, lots, false)).hasMessageContainingAll("line 2", column, cause);
    }

    private List<String> warnings(String customers, String lots) {
        return movingIn
                .runWithWarnings(
                        InputFile.of("c.csv", customers.getBytes(UTF_8)),
                        InputFile.of("l.csv", lots.getBytes(UTF_8)),
                        true)
                .warnings()
                .stream()
                .map(Message::toString)
                .toList();
    }

    private List<MovedCustomer> run(String customers, String lots, boolean dryRun) {
        return movingIn.run(
                InputFile.of("customers.csv", customers.getBytes(UTF_8)),
                InputFile.of("lots.csv", lots.getBytes(UTF_8)),
                dryRun);
    }
}
