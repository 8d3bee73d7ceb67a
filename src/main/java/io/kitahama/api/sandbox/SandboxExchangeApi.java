package io.kitahama.api.sandbox;

import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.core.NotFound;
import io.kitahama.core.Price;
import io.kitahama.core.Series;
import io.kitahama.matching.Board;
import io.kitahama.matching.MakerQuote;
import io.kitahama.practice.PracticeExchange;
import java.time.Instant;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Lets a tester play the market. Each call answers after the fills that it causes are booked. */
@RestController
@RequestMapping("/api/v1/sandbox")
@SandboxOnly
@Allowed(Who.ANYONE)
@RequiredArgsConstructor
class SandboxExchangeApi {

    /** A price that is left out, or 0, is no quote on that side. Without a size it is the market maker's usual one. */
    record NewQuote(
            Series series,
            @Nullable Price bid,
            @Nullable Price ask,
            @Nullable Price last,
            @Nullable Long size) {}

    /** A time that is not in the future lifts the halt. */
    record Halt(String product, Instant until) {}

    private final PracticeExchange exchange;

    @PutMapping("/quotes")
    Board replaceQuote(@RequestBody NewQuote quote) {
        long size = quote.size() == null ? PracticeExchange.USUAL_SIZE : quote.size();
        exchange.quote(
                quote.series(), new MakerQuote(given(quote.bid()), given(quote.ask()), given(quote.last()), size));
        return exchange.board(quote.series()).orElseThrow(NotFound::new);
    }

    @PutMapping("/halts")
    Halt haltProduct(@RequestBody Halt halt) {
        exchange.halt(halt.product(), halt.until());
        return halt;
    }

    private static @Nullable Price given(@Nullable Price price) {
        return Price.ZERO.equals(price) ? null : price;
    }
}
