package io.kitahama.safety;

import java.time.LocalDateTime;

/** One thing that happens in a week. Each makes sense whichever others are left out, if only by doing nothing. */
sealed interface Step {

    void takeIn(Week week);

    /** C may only buy options. */
    enum Who {
        A,
        B,
        C
    }

    /** What the outside market quotes after a move. It withdraws the rest. */
    enum Breadth {
        EVERYTHING,
        FUTURES,
        ONE_FUTURE,
        BIDS,
        NOTHING
    }

    enum Kind {
        LIMIT,
        DATED,
        MARKET,
        STOP,
        STOP_LIMIT,
        TWIN,
        REVERSE,
        AT_THE_CLOSE
    }

    enum Appetite {
        /** One order, for the quantity. */
        AS_STATED,
        /** The same order again until it is refused. */
        AGAIN_AND_AGAIN,
        /** As large an order as is accepted. */
        THE_MOST
    }

    enum FeedNews {
        UP,
        LOST,
        OVERRIDDEN
    }

    /**
     * How an order is given.
     *
     * @param collars how far its price or trigger is from the current price, against the customer: 1 is the collar
     */
    record Style(Kind kind, double collars) {}

    /** The clock runs on, through any closes, nightly runs and SQ values on the way. */
    record Until(LocalDateTime time) implements Step {
        @Override
        public void takeIn(Week week) {
            week.office.passTo(time);
        }
    }

    record RunLate() implements Step {
        @Override
        public void takeIn(Week week) {
            week.office.delayTheRun();
        }
    }

    /** The market moves by so many price scan ranges. */
    record Move(double ranges, Breadth breadth) implements Step {
        @Override
        public void takeIn(Week week) {
            week.office.moveTheMarket(ranges, breadth);
        }
    }

    record Feed(FeedNews news) implements Step {
        @Override
        public void takeIn(Week week) {
            week.office.feed(news);
        }
    }

    record Review() implements Step {
        @Override
        public void takeIn(Week week) {
            week.office.reviewAlerts();
        }
    }

    record PayIn(Who who, long yen) implements Step {
        @Override
        public void takeIn(Week week) {
            week.cashier.payIn(who, yen);
        }
    }

    record WithdrawAll(Who who) implements Step {
        @Override
        public void takeIn(Week week) {
            week.cashier.withdrawAll(who);
        }
    }

    record PayOutAll(Who who) implements Step {
        @Override
        public void takeIn(Week week) {
            week.cashier.payOutAll(who);
        }
    }

    /** A negative quantity sells. */
    record Open(Who who, long quantity, Listing listing, Style style, Appetite appetite) implements Step {
        @Override
        public void takeIn(Week week) {
            week.customers.open(this);
        }
    }

    record Close(Who who, Listing listing, Style style) implements Step {
        @Override
        public void takeIn(Week week) {
            week.customers.close(this);
        }
    }

    /** One customer leaves a limit order that favours them, and another takes it. Each closes if they can. */
    record Cross(Who gainer, Who loser, long quantity, Listing listing, Style style) implements Step {
        @Override
        public void takeIn(Week week) {
            week.customers.cross(this);
        }
    }

    record AmendAll(Who who, double collars) implements Step {
        @Override
        public void takeIn(Week week) {
            week.customers.amendAll(who, collars);
        }
    }

    record CancelAll(Who who) implements Step {
        @Override
        public void takeIn(Week week) {
            week.customers.cancelAll(who);
        }
    }
}
