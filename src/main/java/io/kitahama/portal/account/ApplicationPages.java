package io.kitahama.portal.account;

import io.kitahama.access.Actor;
import io.kitahama.access.Allowed;
import io.kitahama.access.Who;
import io.kitahama.accounts.AccountKind;
import io.kitahama.accounts.Application;
import io.kitahama.accounts.Applications;
import io.kitahama.accounts.Customers;
import io.kitahama.accounts.Declaration;
import io.kitahama.accounts.Document;
import io.kitahama.core.Message;
import io.kitahama.core.Money;
import io.kitahama.web.Choice;
import io.kitahama.web.Done;
import io.kitahama.web.FieldRefusal;
import io.kitahama.web.Form;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import java.util.List;
import java.util.stream.Stream;
import lombok.RequiredArgsConstructor;
import org.hibernate.validator.constraints.Range;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;

/** Applying for an account. No page here hints at a threshold: a customer is never told why they were declined. */
@Controller
@Allowed(Who.CUSTOMER)
@RequiredArgsConstructor
class ApplicationPages {

    private static final String PAGE = "/portal/application";
    private static final int MOST_MONTHS = 1_200;
    private static final List<Choice> YES_OR_NO = List.of(new Choice(true, true), new Choice(false, false));

    record Paper(Document document, String version) {}

    record ApplicationForm(
            @NotNull AccountKind kind,
            @NotNull Money financialAssets,

            @NotNull @Range(max = MOST_MONTHS, message = "portal.application.months.range")
            Long equityExperienceMonths,

            @NotNull Boolean knowledge,
            @NotNull Boolean derivativesExperience,
            @NotNull Boolean marginExperience,
            @NotNull Boolean suitable,
            @NotNull Boolean surplusFunds,
            @NotNull Boolean webAccess,
            @NotNull Boolean reachable,
            @NotNull Boolean electronicDelivery) {

        /** Of an applicant who has accepted every document. */
        Declaration toDeclaration() {
            return new Declaration(
                    kind,
                    financialAssets,
                    equityExperienceMonths.intValue(),
                    suitable,
                    knowledge,
                    derivativesExperience,
                    marginExperience,
                    true,
                    webAccess,
                    reachable,
                    electronicDelivery,
                    surplusFunds);
        }
    }

    private final Applications applications;
    private final Customers customers;

    @GetMapping(PAGE)
    String page(Actor.Customer customer, Model model) {
        List<Application> earlier = applications.of(customer.account());
        model.addAttribute("customer", customers.get(customer.account()));
        model.addAttribute("applications", earlier);
        model.addAttribute("waiting", earlier.stream().anyMatch(one -> one.status() == Application.Status.PENDING));
        model.addAttribute("accepted", earlier.isEmpty() ? List.of() : applications.acceptedWith(earlier.get(0)));
        model.addAttribute("kinds", List.of(AccountKind.values()));
        model.addAttribute("yesOrNo", YES_OR_NO);
        model.addAttribute(
                "papers",
                Stream.of(Document.values())
                        .map(document -> new Paper(document, applications.currentVersion(document)))
                        .toList());
        return "portal/application";
    }

    @PostMapping(PAGE)
    String apply(Actor.Customer customer, @Valid ApplicationForm answers, Form form) {
        return form.once(() -> {
            requireEveryDocument(form);
            applications.apply(customer.account(), answers.toDeclaration());
            return Done.at(PAGE, Message.of("portal.application.sent"));
        });
    }

    /** An unticked box is most likely a slip, so it is refused now rather than declined at the review. */
    private static void requireEveryDocument(Form form) {
        for (Document document : Document.values()) {
            if (!form.has(document.name())) {
                throw new FieldRefusal(document.name(), Message.of("portal.application.mustAccept", document.label()));
            }
        }
    }
}
