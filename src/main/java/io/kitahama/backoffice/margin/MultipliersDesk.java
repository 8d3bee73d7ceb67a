package io.kitahama.backoffice.margin;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.backoffice.blocks.SecondPerson;
import io.kitahama.backoffice.shared.DeskList;
import io.kitahama.backoffice.shared.Options;
import io.kitahama.core.AccountId;
import io.kitahama.margin.HouseMultipliers;
import io.kitahama.margin.MultiplierChange;
import io.kitahama.margin.MultiplierEnd;
import io.kitahama.margin.MultiplierPreview;
import io.kitahama.platform.Page;
import io.kitahama.platform.Paging;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.util.Objects;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;

/** House multipliers (掛目), with a preview of the calls that a change would raise. */
@Controller
@RequestMapping(MultipliersDesk.PATH)
@Allowed(Who.RISK)
@RequiredArgsConstructor
class MultipliersDesk {

    static final String PATH = "/backoffice/multipliers";

    record ChangeForm(
            @Form.Code @Nullable String product,
            @Nullable AccountId account,
            @Nullable Instant startsAt,
            @Nullable Instant endsAt,
            @Nullable BigDecimal maintenance,
            @Nullable BigDecimal basic,
            @Nullable BigDecimal requiredMargin,
            @NotBlank String reason) {

        MultiplierChange toChange(Instant now) {
            Instant start = Objects.requireNonNullElse(startsAt, now);
            return new MultiplierChange(
                    product, account, maintenance, basic, requiredMargin, false, start, endsAt, reason);
        }
    }

    record ChangeRow(long id, MultiplierChange change, Object product, boolean mayEnd) {}

    private final HouseMultipliers multipliers;
    private final MultiplierPreview preview;
    private final Options options;
    private final Clock clock;
    private final SecondPerson secondPerson;

    @GetMapping
    String list(Form form, Model model) {
        model.addAttribute("products", options.products());
        model.addAttribute(
                "multipliers",
                DeskList.paged("multipliers", form, this::rows)
                        .column("startsAt", row -> row.change().startsAt())
                        .column("endsAt", row -> row.change().endsAt())
                        .column("product", ChangeRow::product)
                        .column("account", row -> row.change().account())
                        .column("maintenanceShort", row -> row.change().maintenance())
                        .column("basicShort", row -> row.change().basic())
                        .column("requiredShort", row -> row.change().required())
                        .column("reason", row -> row.change().reason()));
        return "backoffice/margin/multipliers";
    }

    @PostMapping("/preview")
    String preview(Form form, Model model) {
        form.attempt(() -> preview.of(form.as(ChangeForm.class).toChange(clock.instant())))
                .ifPresent(impact -> model.addAttribute("impact", impact));
        return "backoffice/margin/multipliers :: preview";
    }

    @PostMapping
    String change(Actor.Staff asker, @Valid ChangeForm entered, Form form) {
        return secondPerson.ask(asker, form, () -> entered.toChange(clock.instant()));
    }

    @PostMapping("/{id}/end")
    String end(Actor.Staff asker, @PathVariable long id, Form form) {
        return secondPerson.ask(asker, form, () -> new MultiplierEnd(id));
    }

    private Page<ChangeRow> rows(Paging paging) {
        Instant now = clock.instant();
        return multipliers.list(paging).map(stored -> {
            MultiplierChange change = stored.change();
            return new ChangeRow(stored.id(), change, options.productOrAll(change.product()), mayEnd(change, now));
        });
    }

    /** A floor that the exchange set ends with its measure. */
    private static boolean mayEnd(MultiplierChange change, Instant now) {
        Instant end = change.endsAt();
        return !change.atLeast() && (end == null || end.isAfter(now));
    }
}
