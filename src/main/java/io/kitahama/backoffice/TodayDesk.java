package io.kitahama.backoffice;

import io.kitahama.access.Allowed;
import io.kitahama.access.Approval;
import io.kitahama.access.Approvals;
import io.kitahama.access.Who;
import io.kitahama.accounts.Reviews;
import io.kitahama.backoffice.administration.ApprovalsDesk;
import io.kitahama.backoffice.blocks.Block;
import io.kitahama.backoffice.blocks.Cell;
import io.kitahama.backoffice.blocks.Facts;
import io.kitahama.backoffice.blocks.Links;
import io.kitahama.backoffice.blocks.Listing;
import io.kitahama.backoffice.blocks.OfficePage;
import io.kitahama.backoffice.blocks.Tone;
import io.kitahama.backoffice.blocks.Words;
import io.kitahama.backoffice.customers.ApplicationsDesk;
import io.kitahama.backoffice.margin.CallsDesk;
import io.kitahama.backoffice.margin.ClaimsDesk;
import io.kitahama.backoffice.margin.DeficitsDesk;
import io.kitahama.backoffice.margin.LiquidationsDesk;
import io.kitahama.backoffice.margin.UndeliveredDesk;
import io.kitahama.backoffice.operations.BreaksDesk;
import io.kitahama.backoffice.operations.FilesDesk;
import io.kitahama.backoffice.operations.NightlyDesk;
import io.kitahama.backoffice.trading.OrdersDesk;
import io.kitahama.backoffice.trading.SessionsDesk;
import io.kitahama.calls.Deficit;
import io.kitahama.calls.Deficits;
import io.kitahama.calls.MarginCall;
import io.kitahama.calls.MarginCalls;
import io.kitahama.clearing.Breaks;
import io.kitahama.fix.MemberSessions;
import io.kitahama.liquidation.Claims;
import io.kitahama.liquidation.Liquidation;
import io.kitahama.liquidation.Liquidations;
import io.kitahama.market.FeedWatch;
import io.kitahama.market.Freshness;
import io.kitahama.nightly.AccountExceptions;
import io.kitahama.nightly.NightlyRun;
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.notices.UndeliveredCalls;
import io.kitahama.orders.OrderLists;
import io.kitahama.orders.TradingAlerts;
import io.kitahama.platform.Paging;
import java.time.LocalDate;
import java.util.List;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;

/** Today's work on one page. */
@Controller
@Allowed(Who.STAFF)
class TodayDesk {

    private static final Paging OLDEST_FEW = new Paging(null, 6, true);
    private static final Paging OLDEST_MANY = new Paging(null, Paging.LARGEST_SIZE, true);

    private final Reviews reviews;
    private final Approvals approvals;
    private final MarginCalls calls;
    private final Deficits deficits;
    private final Liquidations liquidations;
    private final NightlyRuns runs;
    private final AccountExceptions exceptions;
    private final Breaks breaks;
    private final TradingAlerts alerts;
    private final OrderLists orders;
    private final Freshness freshness;
    private final Claims claims;
    private final MemberSessions sessions;
    private final FeedWatch feed;
    private final UndeliveredCalls undelivered;

    TodayDesk(
            Reviews reviews,
            Approvals approvals,
            MarginCalls calls,
            Deficits deficits,
            Liquidations liquidations,
            NightlyRuns runs,
            AccountExceptions exceptions,
            Breaks breaks,
            TradingAlerts alerts,
            OrderLists orders,
            Freshness freshness,
            Claims claims,
            MemberSessions sessions,
            FeedWatch feed,
            UndeliveredCalls undelivered) {
        this.reviews = reviews;
        this.approvals = approvals;
        this.calls = calls;
        this.deficits = deficits;
        this.liquidations = liquidations;
        this.runs = runs;
        this.exceptions = exceptions;
        this.breaks = breaks;
        this.alerts = alerts;
        this.orders = orders;
        this.freshness = freshness;
        this.claims = claims;
        this.sessions = sessions;
        this.feed = feed;
        this.undelivered = undelivered;
    }

    @GetMapping("/backoffice")
    OfficePage today() {
        MarginCalls.Totals owed = calls.totals();
        List<Liquidation> stuck = liquidations.list(Liquidation.Status.RUNNING, null, OLDEST_MANY).items().stream()
                .filter(liquidation -> liquidation.obstacle() != null)
                .limit(OLDEST_FEW.size())
                .toList();
        List<MarginCall> due = calls.list(new MarginCalls.Filter(MarginCall.Status.OPEN, null, null, null), OLDEST_FEW)
                .items();
        List<Approval> waiting =
                approvals.list(Approval.Status.PENDING, OLDEST_FEW).items();
        return OfficePage.titled("today")
                .with(SessionsDesk.warnings(sessions, feed))
                .with(FilesDesk.renewals(freshness), tiles(owed), Block.beside(night(), money(owed)))
                .withRows(Listing.excerpt("liquidationsStuck", stuck)
                        .column("account", Liquidation::account)
                        .column("startedAt", Liquidation::startedAt)
                        .prose("obstacle", Liquidation::obstacle))
                .withRows(CallsDesk.columns(Listing.excerpt("callsDue", due)))
                .withRows(ApprovalsDesk.described(Listing.excerpt("approvalsWaiting", waiting)));
    }

    private Links tiles(MarginCalls.Totals owed) {
        return Links.tiles()
                .to("applicationsWaiting", ApplicationsDesk.PATH, reviews.countPending(), Tone.INFO)
                .to("approvalsWaiting", ApprovalsDesk.PATH, approvals.countPending(), Tone.INFO)
                .to("callsOpen", CallsDesk.PATH + "?status=OPEN", owed.open(), Tone.WARN)
                .to("callsOverdue", CallsDesk.PATH + "?overdue=true", owed.overdue(), Tone.BAD)
                .to("undelivered", UndeliveredDesk.PATH, undelivered.count(), Tone.BAD)
                .to(
                        "liquidationsRunning",
                        LiquidationsDesk.PATH + "?status=RUNNING",
                        liquidations.countRunning(),
                        Tone.BAD)
                .to("deficitsOpen", DeficitsDesk.PATH + "?status=OPEN", deficits.count(Deficit.Status.OPEN), Tone.WARN)
                .to("debts", DeficitsDesk.PATH + "?status=DEBT", deficits.count(Deficit.Status.DEBT), Tone.BAD)
                .to("claimsOpen", ClaimsDesk.PATH + "?status=OPEN", claims.countOpen(), Tone.BAD)
                .to("exceptionsOpen", NightlyDesk.EXCEPTIONS + "?status=OPEN", exceptions.countOpen(), Tone.BAD)
                .to("breaksOpen", BreaksDesk.PATH + "?status=OPEN", breaks.countOpen(), Tone.WARN)
                .to("alertsOpen", OrdersDesk.ALERTS + "?openOnly=true", alerts.countOpen(), Tone.WARN)
                .to("ordersPending", OrdersDesk.PATH + "?status=PENDING", orders.countPending(), Tone.INFO);
    }

    private Facts night() {
        LocalDate next = runs.nextDay();
        Facts night = Facts.titled("nightly");
        for (NightlyRun last : runs.list(new Paging(null, 1, false)).items()) {
            night.and(Words.of("runOf", last.tradingDay()), last.status());
        }
        night.and("nextRun", Cell.link(NightlyDesk.pathOf(next), next));
        freshness
                .scanAge()
                .ifPresent(age -> night.and("file-scan-parameters", Words.of("daysOld", age.since(), age.days())));
        runs.lacking(next).stream().limit(OLDEST_FEW.size()).forEach(lack -> night.and("waitsFor", lack));
        return night;
    }

    private Facts money(MarginCalls.Totals owed) {
        return Facts.titled("owedByCustomers")
                .and("calls", owed.outstanding())
                .and("deficitsOpen", deficits.outstanding(Deficit.Status.OPEN))
                .and("debts", deficits.outstanding(Deficit.Status.DEBT));
    }
}
