package io.kitahama.backoffice;

import io.kitahama.access.Allowed;
import io.kitahama.access.Approval;
import io.kitahama.access.Approvals;
import io.kitahama.access.Who;
import io.kitahama.accounts.Reviews;
import io.kitahama.backoffice.administration.ApprovalsDesk;
import io.kitahama.backoffice.margin.CallsDesk;
import io.kitahama.backoffice.shared.DeskList;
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
import io.kitahama.nightly.NightlyRuns;
import io.kitahama.notices.UndeliveredCalls;
import io.kitahama.orders.OrderLists;
import io.kitahama.orders.TradingAlerts;
import io.kitahama.platform.Paging;
import java.time.LocalDate;
import java.util.List;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;

/** Today's work on one page. */
@Controller
@Allowed(Who.STAFF)
@RequiredArgsConstructor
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

    @GetMapping("/backoffice")
    String today(Model model) {
        addWarnings(model);
        addWorkWaiting(model);
        addNight(model);
        addOldest(model);
        return "backoffice/today";
    }

    private void addWarnings(Model model) {
        SessionsDesk.addOutages(model, sessions, feed);
        model.addAttribute(
                "renewals",
                freshness.warnings().stream().map(Freshness.Warning::text).toList());
    }

    private void addWorkWaiting(Model model) {
        model.addAttribute("applications", reviews.countPending());
        model.addAttribute("approvals", approvals.countPending());
        model.addAttribute("calls", calls.totals());
        model.addAttribute("undelivered", undelivered.count());
        model.addAttribute("liquidations", liquidations.countRunning());
        model.addAttribute("deficits", deficits.count(Deficit.Status.OPEN));
        model.addAttribute("deficitsOwed", deficits.outstanding(Deficit.Status.OPEN));
        model.addAttribute("debts", deficits.count(Deficit.Status.DEBT));
        model.addAttribute("debtsOwed", deficits.outstanding(Deficit.Status.DEBT));
        model.addAttribute("claims", claims.countOpen());
        model.addAttribute("exceptions", exceptions.countOpen());
        model.addAttribute("breaks", breaks.countOpen());
        model.addAttribute("alerts", alerts.countOpen());
        model.addAttribute("orders", orders.countPending());
    }

    private void addNight(Model model) {
        LocalDate next = runs.nextDay();
        model.addAttribute("lastRuns", runs.list(new Paging(null, 1, false)).items());
        model.addAttribute("nextRun", next);
        model.addAttribute(
                "lacking", runs.lacking(next).stream().limit(OLDEST_FEW.size()).toList());
        freshness.scanAge().ifPresent(age -> model.addAttribute("scanAge", age));
    }

    private void addOldest(Model model) {
        List<Liquidation> stuck = liquidations.list(Liquidation.Status.RUNNING, null, OLDEST_MANY).items().stream()
                .filter(liquidation -> liquidation.obstacle() != null)
                .limit(OLDEST_FEW.size())
                .toList();
        List<MarginCall> due = calls.list(new MarginCalls.Filter(MarginCall.Status.OPEN, null, null, null), OLDEST_FEW)
                .items();
        List<Approval> waiting =
                approvals.list(Approval.Status.PENDING, OLDEST_FEW).items();
        model.addAttribute(
                "liquidationsStuck",
                DeskList.excerpt("liquidationsStuck", stuck)
                        .column("account", Liquidation::account)
                        .column("startedAt", Liquidation::startedAt)
                        .column("obstacle", Liquidation::obstacle));
        model.addAttribute("callsDue", CallsDesk.withColumns(DeskList.excerpt("callsDue", due)));
        model.addAttribute(
                "approvalsWaiting", ApprovalsDesk.withRequestColumns(DeskList.excerpt("approvalsWaiting", waiting)));
    }
}
