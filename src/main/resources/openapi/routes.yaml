# What the OpenAPI document says of each route under /api/v1. The first sentence is the route's summary, and the rest,
# in Markdown, its description. Roles, token scopes, optional fields and approvals are added from the code.

# Accounts
POST /applications: Apply for a futures and options account.
GET /applications: List your applications.
GET /applications/{id}: Read an application.
GET /account: Read your profile, your standing and the deposit in your securities account.
POST /account/close: Close your account. `422 CANNOT_CLOSE` says what is in the way.
GET /notices: List your notices.
GET /notices/{id}: Read a notice.
POST /notices/{id}/read: Mark a notice as read.
GET /tokens: List your API tokens. New ones are issued only on the web, at `/security`.
DELETE /tokens/{id}: Revoke one of your API tokens.
GET /staff/applications: List applications for review.
GET /staff/applications/{id}: Read an application with each check's result, the documents accepted and the notes.
POST /staff/applications/{id}/notes: Note a phone call, an interview or a remark.
POST /staff/applications/{id}/assets: Judge whether a company's assets are sufficient.
POST /staff/applications/{id}/decision: >-
  Approve or decline an application. Approving one with a failed check is `422 OPENING_CHECK_FAILED`.
GET /staff/customers: >-
  Search the customers. `q` is an account number, login or phone number, or the start of a name or e-mail address.
POST /staff/customers: Register a customer.
GET /staff/customers/{account}: Read a customer.
PUT /staff/customers/{account}/profile: Replace a customer's profile.
GET /staff/customers/{account}/restrictions: List an account's restrictions, past and present.
POST /staff/customers/{account}/restrictions: >-
  Restrict an account. `restriction` is `NO_NEW_POSITIONS` or `NO_TRADING`, and `reason` is `UNREACHABLE`,
  `BREACH_OF_TERMS` or `UNPAID_DEBT`.
DELETE /staff/customers/{account}/restrictions/{id}: Lift a restriction.
POST /staff/customers/{account}/close: Close a customer's account.
POST /staff/customers/{account}/deposit-moves: >-
  Book a line of the bank statement to the deposit. A negative `amount` pays out. `reference` is the bank's.

# Cash, positions and margin
POST /transfers: Move cash between the deposit and margin.
GET /buying-power: >-
  Read your buying power and the figures behind it. `holds` gives `held` in its parts, and `heldBecause` has a sentence
  for each part that a safety guard adds. `atCurrentPrices` has each price's time and source.
GET /cash: Read your cash balances.
GET /cash/entries: List your entries in the ledger.
GET /positions: List your positions with their lots.
GET /trades: List your fills, exercises, assignments and reversals, with premium and fee.
GET /margin/explanation: >-
  Explain every step of your margin. It is as of now, or at the nightly mark of `day`. Under VaR each figure has
  `valueAtRisk`, with the scenarios of its `tail`.
GET /margin/explanation/current: Explain your margin at current prices.
POST /margin/explanation: Explain the margin of any positions. A short position has a negative `quantity`.
GET /margin/nights: List each night's stored figures, with their snapshot and rulebook version.
POST /margin/what-if: Show your buying power before and after some trades. A trade's `effect` and `price` are optional.
GET /margin/largest-quantity: Find the largest opening order that money, limits and measures allow.
GET /limits: Show your use of each position limit.
GET /measures: List the exchange's measures that are in force or announced.
GET /staff/accounts/{account}/margin/explanation: >-
  Explain every step of an account's margin. It is as of now, or at the nightly mark of `day`.
GET /staff/multipliers: List the approved house multipliers.
POST /staff/multipliers: Change house multipliers. Give any of `maintenance`, `basic` and `required`.
POST /staff/multipliers/preview: Show the margin calls, and their amount, before and after a change of multipliers.
POST /staff/multipliers/{id}/end: End a change of multipliers.
POST /staff/limits: Set an account's position limit for a group. Without `contracts` the rulebook's limit returns.
GET /staff/limit-breaches: List positions that arrived past a limit.
GET /staff/measures: List the exchange's measures that have been entered.
POST /staff/measures: >-
  Enter a measure of the exchange. `NARROWER_PRICE_LIMIT`, `HIGHER_MARGIN`, `POSITION_LIMIT` and `LARGEST_ORDER` take a
  `figure`. `EARLIER_MARGIN_DEADLINE` takes a `deadline`. `EARLY_PAYMENT`, `NO_OPENING`, `TRADING_BAN` and `HALT` take
  neither.
POST /staff/measures/{id}/end: Lift a measure.

# Orders
POST /orders: |
  Place an order.

  | Field | Value |
  |---|---|
  | `effect` | May be left out on TFX only |
  | `type`, `price` | A `STOP` without a price sends a market order |
  | `condition`, `validUntil` | `SESSION` is the default with a price. `DATE` takes `validUntil` |
  | `atClose` | `true` for the closing auction |
  | `trigger` | For a `STOP` or a `TWIN` |
  | `twinPrice` | A twin's second limit |
  | `lots` | For a closing order: which lots it closes |
  | `child` | Makes it a reverse order: the child closes what this order opens |

  This buys two mini futures, then takes profit at 30,500 or gets out if the price falls to 29,500:

  ```json
  {"series": "NK225MF:2025-06", "side": "BUY", "effect": "OPEN", "quantity": 2, "type": "LIMIT", "price": 30000,
   "child": {"type": "TWIN", "price": 30500, "twinPrice": 29400,
             "trigger": {"basis": "PRICE", "direction": "AT_OR_BELOW", "level": 29500}}}
  ```
POST /orders/preview: Show an order's value, fee, margin and warnings without placing it. It refuses what placing would.
GET /orders: List your orders. `live=true` lists the pending and the working.
GET /orders/{id}: Read an order.
GET /orders/{id}/fills: List an order's fills.
PATCH /orders/{id}: >-
  Amend an order's price or trigger, or reduce its quantity. It is `422 CHANGE_PENDING` while the venue has not answered
  the last change.
DELETE /orders/{id}: >-
  Cancel an order. It is `422 ORDER_ENDED` if the order has filled, expired or been rejected, and `422 FORCED_ORDER` if
  the broker placed it.
POST /orders/{id}/effect: >-
  Say whether a TFX order that left it out opens or closes. It is `422 TOO_LATE` after the trading day.
GET /staff/orders: List every account's orders.
POST /staff/orders/{id}/cancel: Cancel any account's order.
GET /staff/orders/{id}/fills: List any order's fills.
POST /staff/orders/{id}/fills: Book a fill by hand.
POST /staff/orders/{id}/fill-revisions: >-
  Revise a fill by hand. A `quantity` of 0 takes the fill back. Without a `price` it keeps its own.
POST /staff/orders/{id}/end: End an order by hand.
GET /staff/parked-reports: List the venue's reports that could not be booked.
POST /staff/parked-reports/{id}/retry: Try to book a parked report again. `422 NOT_BOOKABLE` gives the cause if it fails.
POST /staff/parked-reports/{id}/dismiss: Dismiss a parked report.
POST /staff/house-orders: Place an order for the firm's own account. The ticket is that of `POST /orders`.
GET /staff/alerts: List trading alerts.
POST /staff/alerts/{id}/review: Record the review of an alert.
GET /staff/price-feed: Show whether current prices are arriving.
POST /staff/price-feed/override: Override the guard on a silent price feed.

# Approvals, users and audit
GET /staff/approvals: List requests for a second person.
GET /staff/approvals/{id}: Read a request for a second person.
POST /staff/approvals/{id}/approve: >-
  Approve a request, which carries it out. It takes the request's `role`, and another person than the one who asked;
  anybody else gets 403.
POST /staff/approvals/{id}/reject: Reject a request. It takes the request's `role`.
GET /staff/users: List the staff. With `login` it finds that one user, customer or not.
POST /staff/users: Invite a member of staff.
POST /staff/users/{id}/roles: Change the roles of a member of staff.
POST /staff/users/{id}/disable: Shut a user out at once.
POST /staff/users/{id}/restore: Restore a user's access.
GET /staff/audit: Check every invariant of the books.
GET /staff/audit-trail: List who did what, with the values before and after.

# Files and the nightly run
POST /staff/files/{kind}: >-
  Load a file. The body is the file's bytes, whatever the content type. A fault is `422 BAD_FILE`, with line and cause.
  An `assignment-notice` has the columns `series,quantity`; for a day that has been drawn, the answer has an
  `approvalId`. A `clearing-statement` has `series,long,short,cash`.
POST /staff/files/{kind}/preview: Show what loading a file would change, and store nothing.
GET /staff/files: List the stored files.
GET /staff/sq: List the approved SQ values.
POST /staff/sq: >-
  Enter an SQ value. One that is far from the last price needs a `reason`. A second value for the day corrects the first.
POST /staff/nightly-runs: >-
  Run or resume a trading day's nightly run. It answers when the run has ended or has to wait. `again` does the last
  marked day over. It is refused with `422 DAY_OUT_OF_ORDER` or `NOT_A_TRADING_DAY`. The first answer to an
  `Idempotency-Key` is kept, so resume the run with a new key.
GET /staff/nightly-runs: List the nightly runs, without their steps.
GET /staff/nightly-runs/{day}: Read a nightly run with its steps.
DELETE /staff/nightly-runs/{day}: Withdraw a first run that has marked nothing.
POST /staff/nightly-runs/{day}/price-override: Accept a day's prices although they fail the checks.
POST /staff/nightly-runs/{day}/price-correction: Take in a price file that came after a later day was marked.
GET /staff/nightly-exceptions: List the accounts that a run left out.
POST /staff/nightly-exceptions/{id}/retry: Do the failed step and the later ones again for the account.
POST /staff/nightly-exceptions/{id}/resolve: Close an exception with a reason.

# Exercise and assignment
POST /exercises: >-
  Exercise, decline or offset an option. Without a `quantity` it covers all that is free. It is refused with
  `EXERCISE_NOT_PERMITTED`, `DEADLINE_PASSED` or `NO_POSITION`, or as an opening order is.
GET /exercises: List your exercise instructions.
GET /exercises/{id}: Read an exercise instruction.
DELETE /exercises/{id}: Withdraw an exercise instruction.
GET /expiries: List when each of your positions ends. `choices` has the instructions that are still open to you.
GET /assignments: List your assignments, each with its pool and your odds.
GET /draws: List every pool that your account was in, also where it was assigned nothing.
GET /draws/{id}: Download a draw record. `verify-draw` reads it. A customer must have been in its pool.
GET /draw-commitments: List the commitments that were published before each day's draws.
GET /assignment-procedure: Read the steps of assignment, and each product's method.
GET /staff/exercises: List every account's exercise instructions.
POST /staff/exercises: >-
  Exercise an option of an account in default. It is `422 NOT_IN_DEFAULT` without an open call or deficit.
GET /staff/exercise-declaration: >-
  Download the firm's exercise declaration as CSV. It is `422 EXPIRY_WAITING` while a price is missing.
GET /staff/draws: List the draws.
GET /staff/draws/{id}/lines: List the accounts of a draw.

# Clearing
POST /staff/block-trades: Book a block trade.
POST /staff/error-corrections: Book a trade that corrects an error.
POST /staff/give-ups: Give a trade up to another firm.
POST /staff/give-ups/{id}/answer: Record whether the other firm took a trade up. The id is the off-book entry's.
POST /staff/take-ups: Take up another firm's trade.
POST /staff/position-transfers: Transfer a position from or to another firm.
POST /staff/charges: Charge an account.
POST /staff/off-book-reversals: Reverse an off-book entry.
GET /staff/off-book-entries: List the off-book entries.
GET /staff/firms: List the other firms.
POST /staff/firms: Register another firm, or strike it off.
GET /staff/breaks: List the differences from the clearing house's statements.
POST /staff/breaks/{id}/resolve: Resolve a break with a note.
POST /staff/reconciliations: Compare a closed day with the clearing house's statement again.

# Margin calls, deficits and liquidation
GET /margin-calls: List your margin calls. `tradingDay`, `equity` and `required` are those of the mark that made the call.
GET /margin-calls/{id}: Read a margin call.
GET /margin-calls/{id}/payments: List the payments towards a margin call.
GET /deficits: List your deficits.
GET /loss-cut: Read your loss-cut line.
PUT /loss-cut: Set your loss-cut line. Without `percent` your own line is removed.
GET /staff/margin-calls: List every account's margin calls. With `status=OPEN`, `dueBy` finds those near their deadline.
POST /staff/margin-calls/{id}/extension: Extend a margin call's deadline.
GET /staff/undelivered-calls: List the calls that have not reached their customers.
POST /staff/undelivered-calls/{id}/mail: Send an undelivered call again.
POST /staff/undelivered-calls/{id}/contact: Record that the customer was reached in another way.
GET /staff/deficits: List every account's deficits. `status=DEBT` lists the debts.
GET /staff/deficits/{id}/notes: List the notes on a debt.
POST /staff/deficits/{id}/notes: Add a note to a debt.
POST /staff/deficits/{id}/write-off: Write a debt off.
GET /staff/liquidations: List the liquidations. `callId` is 0 where the cause is no margin call.
POST /staff/liquidations: Liquidate an account early.
POST /staff/liquidations/{id}/stop: Stop a liquidation. One for an unpaid call cannot be stopped.
GET /staff/liquidations/stuck: List the series in which liquidations wait for a price.
GET /staff/liquidations/{id}/positions: List what a liquidation has yet to close, with prices and obstacles.
POST /staff/liquidations/{id}/prices: Name a price for one account's forced order. `side` is that of the forced order.
GET /staff/liquidations/prices: List the prices named today.
POST /staff/liquidations/prices: Name a price for all accounts' forced orders. `side` is that of the forced orders.
POST /staff/liquidations/pause: Pause liquidation. Without `account` it is paused for all.
POST /staff/liquidations/resume: Resume liquidation. Without `account` the pause for all ends.
GET /staff/liquidations/pauses: List the pauses in force.
GET /staff/claims: List the forced trades that a correction has put in doubt. A claim's `id` is its liquidation's.
GET /staff/claims/{id}: Read a claim. Its `id` is its liquidation's.
POST /staff/claims/{id}/compensation: Compensate a customer for forced trades.
POST /staff/claims/{id}/dismissal: Dismiss a claim.

# Risk
GET /call-distance: Show how far each underlying may fall or rise before you get a margin call.
GET /warning-level: Read the margin ratio at which you are warned.
PUT /warning-level: >-
  Set the margin ratio at which you are warned. `percent` is from 100 to 1,000. Leaving it out ends the warnings.
GET /staff/risk/monitor: Show the market's moves, the firm's totals, and the accounts nearest a call.
GET /staff/risk/stress: Stress all accounts with named days and a grid of moves.
GET /staff/risk/stress/scenario: Stress all accounts with one move, and show the worst accounts and series.
GET /staff/risk/comparison: >-
  Compare all accounts' margin under SPAN and VaR. A missing or broken index history is `422 UNUSABLE_HISTORY`.
GET /staff/risk/backtest: >-
  Test VaR against real losses, year by year. The row without a `year` covers all years. A missing or broken index
  history is `422 UNUSABLE_HISTORY`.

# Reports
GET /reports: List your issued documents.
GET /reports/{id}: Read a document as tables of rows.
GET /reports/{id}/{format}: Download a document. `format` is `csv` or `pdf`. It is in Japanese unless `language=en`.
GET /staff/reports: List every account's documents.
GET /staff/reports/{id}: Read any account's document as tables of rows.
GET /staff/reports/{id}/{format}: >-
  Download any account's document. `format` is `csv` or `pdf`. It is in Japanese unless `language=en`.
POST /staff/reports/reissue: Correct an account's documents that would now read differently.
GET /staff/large-positions: List a day's large positions.
GET /staff/large-positions/{format}: >-
  Download the report of large positions. `format` is `csv` or `pdf`. It is in Japanese unless `language=en`.
GET /staff/investor-categories: List a week's or month's trading by category of investor.
GET /staff/investor-categories/{format}: >-
  Download the report of trading by category of investor. `format` is `csv` or `pdf`. It is in Japanese unless
  `language=en`.

# The practice exchange
GET /exchange/depth: Show ten prices a side of a series at the practice exchange.
GET /exchange/statistics: Show a series' night and day sessions. `day` is the present trading day by default.
GET /exchange/ticks: List each trade in a series. `day` is the present trading day by default.
GET /staff/exchange/daily-report: >-
  List a day's statistics of every series traded or held. `day` is the present trading day by default.

# The sandbox
POST /sandbox/staff: Make a member of staff, and give their token. Without `roles` they have every role.
POST /sandbox/customers: >-
  Make a customer, and give their token. They have a securities account and a full profile, and have yet to apply.
GET /sandbox/clock: Read the clock. It stands still between calls.
PUT /sandbox/clock: Move the clock forward. What falls due on the way is done in order.
POST /sandbox/clearing-house/notice: >-
  Have the practice clearing house send a day's assignment notice. The list is empty if there was nothing to send.
POST /sandbox/clearing-house/statement: Have the practice clearing house send a day's statement.
PUT /sandbox/quotes: >-
  Replace the market maker's quote in a series until the next call. A price that is left out, or 0, is no quote on that
  side. Without a `size` it is the market maker's usual one.
PUT /sandbox/halts: Halt a product. An auction reopens it at `until`. A time that has passed lifts the halt.
