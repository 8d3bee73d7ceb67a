package io.kitahama.positions;

import io.kitahama.core.AccountId;
import io.kitahama.core.PositionSide;
import io.kitahama.core.Series;
import io.kitahama.positions.lots.AccountLots;
import io.kitahama.positions.lots.LotStore;
import java.util.List;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Service;

/** Promises lots to closing orders and exercise instructions. To change anything, the caller locks the account. */
@Service
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
public class Reservations {
    /** An order or instruction of an account. */
    public record Holder(AccountId account, String name) {}

    /** A holder's request to reserve so many contracts of a position. */
    public record Claim(AccountId account, String holder, Series series, PositionSide side, long quantity) {}

    private final LotStore lots;

    /**
     * The lots that closing this quantity would take, or refuses as {@code NO_POSITION}. Changes nothing.
     *
     * @param named the customer's own choice; empty for the usual order
     */
    public List<LotPart> choose(
            AccountId account, Series series, PositionSide side, long quantity, List<LotPart> named) {
        return lots.read(account).choose(series, side, quantity, named);
    }

    /** Promises lots that {@link #choose} gave in this transaction. A holder may be given more later. */
    public void reserve(AccountId account, String holder, List<LotPart> chosen) {
        lots.add(chosen.stream()
                .map(part -> new Reservation(account, holder, part.lotId(), part.quantity()))
                .toList());
    }

    /** Promises each claim in turn the free lots that come first, or refuses as {@code NO_POSITION}. */
    public void reserveFree(List<Claim> claims) {
        LotStore.Draft draft =
                lots.read(claims.stream().map(Claim::account).distinct().toList());
        for (Claim claim : claims) {
            AccountLots held = draft.of(claim.account());
            for (LotPart part : held.choose(claim.series(), claim.side(), claim.quantity(), List.of())) {
                held.add(new Reservation(claim.account(), claim.holder(), part.lotId(), part.quantity()));
            }
        }
        draft.write();
    }

    /** Frees all but the first so many of a holder's contracts. */
    public void keep(AccountId account, String holder, long contracts) {
        LotStore.Draft draft = lots.read(List.of(account));
        draft.of(account).keep(holder, contracts);
        draft.write();
    }

    /** Moves what is promised of one lot to a new lot of that size that takes its place, as far as it fits. */
    public void move(AccountId account, long fromLot, long toLot, long contracts) {
        LotStore.Draft draft = lots.read(List.of(account));
        draft.of(account).move(fromLot, toLot, contracts);
        draft.write();
    }

    public void release(AccountId account, String holder) {
        releaseAll(List.of(new Holder(account, holder)));
    }

    public void releaseAll(List<Holder> holders) {
        lots.release(holders);
    }

    public List<Reservation> of(AccountId account) {
        return lots.reservations(account);
    }
}
