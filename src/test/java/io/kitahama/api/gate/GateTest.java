package io.kitahama.api.gate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import io.kitahama.access.Actor;
import io.kitahama.access.ApiTokens;
import io.kitahama.access.Caller;
import io.kitahama.access.Role;
import io.kitahama.access.RouteGuard;
import io.kitahama.access.Scope;
import io.kitahama.core.Forbidden;
import io.kitahama.platform.Row;
import io.kitahama.testing.Api;
import io.kitahama.testing.BrokerTest;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.web.method.HandlerMethod;
import tools.jackson.databind.JsonNode;

class GateTest extends BrokerTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                        | 400 MALFORMED_JSON  | one JSON object
            null                                      | 400 MALFORMED_JSON  | one JSON object
            [1]                                       | 400 MALFORMED_JSON  | one JSON object
            {'deposit': 1                             | 400 MALFORMED_JSON  | line 1
            {'deposit': 1} {}                         | 400 MALFORMED_JSON  | one JSON object
            {'deposit': 1, 'deposit': 2}              | 400 MALFORMED_JSON  | repeats a field
            {}                                        | 400 INVALID_REQUEST | "deposit" is required
            {'deposit': null}                         | 400 INVALID_REQUEST | "deposit" is required
            {'deposit': 'much'}                       | 400 INVALID_REQUEST | "deposit" must be a number
            {'deposit': ''}                           | 400 INVALID_REQUEST | "deposit" must be a number
            {'deposit': 1, 'birthday': 1}             | 400 INVALID_REQUEST | "birthday" is not a field
            {'deposit': 1, 'birthDate': '2000-02-30'} | 400 INVALID_REQUEST | "birthDate" must be a date
            {'deposit': 0.5}                          | 422 INVALID_AMOUNT  | multiple of ¥1
            {'deposit': -1}                           | 422 INVALID_AMOUNT  | negative
            {'deposit': 1e999999999}                  | 422 INVALID_AMOUNT  | too large
            """)
    void aBadBodyIsRefusedWithItsCauseAndChangesNothing(String body, String problem, String cause) {
        Api.Reply reply = people().anonymous().post("/sandbox/customers", body);

        assertThat(reply.problem()).isEqualTo(problem);
        assertThat(reply.json().get("detail").asString()).contains(cause);
        assertThat(reply.header("Content-Type")).startsWith("application/problem+json");
        assertThat(sql.number("select count(*) from ledger_account")).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'equityExperienceMonths': 1.5}         | "equityExperienceMonths" must be a whole number.
            {'equityExperienceMonths': 99999999999} | "equityExperienceMonths" is too large.
            {'kind': 'HALF'}                        | "kind" must be one of FULL, LONG_OPTIONS_ONLY.
            {'kind': 0}                             | "kind" must be one of FULL, LONG_OPTIONS_ONLY.
            {'suitable': 'perhaps'}                 | "suitable" must be true or false.
            {'kind': 'FULL', 'financialAssets': 1}  | "equityExperienceMonths" is required.
            """)
    void aFieldOfTheWrongFormIsNamed(String body, String detail) {
        Api.Reply reply = people().api(people().registered(0)).post("/applications", body);

        assertThat(reply.problem()).isEqualTo("400 INVALID_REQUEST");
        assertThat(reply.json().get("detail").asString()).isEqualTo(detail);
    }

    @Test
    void problemsSpeakTheCallersLanguage() {
        Api.Reply reply =
                people().anonymous().with("Accept-Language", "ja-JP,en;q=0.5").post("/sandbox/customers", "{}");

        assertThat(reply.json().get("detail").asString()).isEqualTo("「deposit」は必須です。");
    }

    @Test
    void wrongRoutesMethodsAndParametersAreProblemsToo() {
        Api staff = people().api(people().staff());

        assertThat(staff.get("/nothing").problem()).isEqualTo("404 NOT_FOUND");
        assertThat(staff.post("/nothing").problem()).isEqualTo("404 NOT_FOUND");
        assertThat(staff.delete("/staff/audit").problem()).isEqualTo("405 METHOD_NOT_ALLOWED");
        assertThat(staff.get("/staff/approvals/first").problem()).isEqualTo("404 NOT_FOUND");
        assertThat(staff.get("/staff/approvals?status=MAYBE").problem()).isEqualTo("400 INVALID_REQUEST");
        assertThat(staff.get("/staff/approvals?limit=0").problem()).isEqualTo("422 INVALID_REQUEST");
        assertThat(staff.get("/staff/approvals?cursor=x").problem()).isEqualTo("422 INVALID_REQUEST");
    }

    @Test
    void aBodyThatCurlLabelsAsAFormIsStillJson() {
        Api curl = people().anonymous().with("Content-Type", "application/x-www-form-urlencoded");

        JsonNode moved = curl.put("/sandbox/clock", "{'now': '2025-04-01T10:00:00+09:00'}")
                .ok();

        assertThat(moved.get("now").asString()).isEqualTo("2025-04-01T01:00:00Z");
        assertThat(curl.put("/sandbox/clock", "{'now': '2025-04-01T00:00:00Z'}").problem())
                .isEqualTo("422 CLOCK_BACKWARDS");
    }

    @Test
    void listsFollowTheirCursorToTheEnd() {
        IntStream.range(0, 3).forEach(each -> people().registered(0));
        Api staff = people().api(people().staff());

        JsonNode first = staff.get("/staff/customers?limit=2").ok();
        JsonNode last = staff.get(
                        "/staff/customers?limit=2&cursor=" + first.get("next").asString())
                .ok();

        assertThat(first.get("items")).hasSize(2);
        assertThat(last.get("items")).hasSize(1);
        assertThat(last.get("next").isNull()).isTrue();
    }

    @Test
    void aBodyOverAMegabyteIsRefused() {
        assertThat(people().anonymous()
                        .upload("/sandbox/customers", new byte[(1 << 20) + 1])
                        .problem())
                .isEqualTo("413 REQUEST_TOO_LARGE");
    }

    @Test
    void aFullPoolIsA503ThatIsSafeToRetry() throws SQLException {
        Api caller = people().anonymous().with(Idempotency.HEADER, "one");
        Api staff = people().api(people().staff());
        HikariDataSource pool = context.getBean(DataSource.class).unwrap(HikariDataSource.class);
        long patience = pool.getConnectionTimeout();
        List<Connection> taken = new ArrayList<>();
        try {
            while (taken.size() < pool.getMaximumPoolSize()) {
                taken.add(pool.getConnection());
            }
            waitForAConnection(pool, 50);
            Api.Reply reply = caller.post("/sandbox/customers", "{'deposit': 1}");

            assertThat(reply.problem()).isEqualTo("503 TRY_AGAIN");
            assertThat(reply.header("Retry-After")).isEqualTo("1");
        } finally {
            waitForAConnection(pool, patience);
            for (Connection connection : taken) {
                connection.close();
            }
        }
        caller.post("/sandbox/customers", "{'deposit': 1}").ok();
        assertThat(staff.get("/staff/customers").items()).hasSize(1);
    }

    @Test
    void eachCallerHasTheirOwnRateEachMinute() {
        var rate = new RateLimit(2);
        Instant noon = Instant.parse("2025-04-01T12:00:00Z");
        rate.count("busy", noon);
        rate.count("busy", noon);
        rate.count("quiet", noon);

        assertThatThrownBy(() -> rate.count("busy", noon.plusSeconds(59))).hasMessageContaining("limit is 2 a minute");
        rate.count("busy", noon.plusSeconds(60));
    }

    @Test
    void aTokenIsScopedRevocableAndStoredOnlyAsAHash() {
        ApiTokens tokens = context.getBean(ApiTokens.class);
        var customer = new Actor.Customer(people().customer(0));
        String token = tokens.issue(customer, "Spreadsheet", Scope.READ);
        Api reader = people().anonymous().withToken(token);

        assertThat(reader.get("/account").ok().at("/standing/status").asString())
                .isEqualTo("OPEN");
        assertThat(reader.post("/account/close").problem()).isEqualTo("403 INSUFFICIENT_SCOPE");
        assertThat(sql.list("select * from api_token", Row::describe).toString())
                .doesNotContain(token);

        tokens.revoke(customer, tokens.list(customer).get(0).id());
        assertThat(reader.get("/account").problem()).isEqualTo("401 UNAUTHENTICATED");
    }

    @Test
    void aRouteThatStatesNoRuleIsClosedEvenToStaffWithEveryRole() throws NoSuchMethodException {
        var unruled = new HandlerMethod(this, "aRouteWithoutARule");
        new Caller(people().staff(), Scope.FULL).makeCurrent();
        try {
            assertThatThrownBy(() -> RouteGuard.check(new MockHttpServletRequest("GET", "/"), unruled))
                    .isInstanceOf(Forbidden.class);
        } finally {
            SecurityContextHolder.clearContext();
        }
    }

    public void aRouteWithoutARule() {}

    @Test
    void healthIsOpenAndMetricsAreForStaff() {
        byte[] none = {};

        assertThat(people().anonymous().send("GET", "/actuator/health", none).status())
                .isEqualTo(200);
        assertThat(people().anonymous().send("GET", "/actuator/metrics", none).status())
                .isEqualTo(401);
        assertThat(people().api(people().registered(0))
                        .send("GET", "/actuator/metrics", none)
                        .status())
                .isEqualTo(403);
        assertThat(people().api(people().staff(Role.AUDIT))
                        .send("GET", "/actuator/metrics", none)
                        .status())
                .isEqualTo(200);
    }

    /** Through its setter, the pool would take up to half a minute to notice. */
    private static void waitForAConnection(HikariDataSource pool, long millis) {
        ReflectionTestUtils.setField(pool.getHikariPoolMXBean(), "connectionTimeout", millis);
    }
}
