package io.kitahama.accounts.opening;

import io.kitahama.accounts.AccountKind;
import io.kitahama.accounts.Declaration;
import io.kitahama.accounts.OpeningCheck;
import io.kitahama.accounts.Profile;
import io.kitahama.rulebook.BrokerRules.OpeningThresholds;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * All that the opening checks look at.
 *
 * @param ownEmail whether their e-mail address is theirs alone
 * @param assetsJudgedSufficient staff's judgement, which counts for a company only
 */
record Applicant(
        Declaration declared,
        LocalDate appliedOn,
        Profile profile,
        boolean securitiesAccount,
        boolean ownEmail,
        boolean assetsJudgedSufficient) {

    List<OpeningCheck> failedChecks(OpeningThresholds rules) {
        return Stream.of(OpeningCheck.values())
                .filter(check -> !passes(check, rules))
                .toList();
    }

    private boolean passes(OpeningCheck check, OpeningThresholds rules) {
        return switch (check) {
            case SECURITIES_ACCOUNT -> securitiesAccount;
            case ADULT -> profile.company() || isAdult(rules);
            case SUITABILITY -> declared.suitable();
            case EXPERIENCE ->
                declared.knowledge() && (declared.kind() == AccountKind.LONG_OPTIONS_ONLY || isExperienced(rules));
            case DOCUMENTS -> declared.documentsAccepted();
            case WEB_ACCESS -> declared.webAccess();
            case REACHABLE -> declared.reachable() && profile.phone() != null && ownEmail;
            case PROFILE ->
                Stream.of(profile.address(), profile.phone(), profile.birthDate(), profile.occupation())
                        .allMatch(Objects::nonNull);
            case ELECTRONIC_DELIVERY -> declared.electronicDelivery();
            case ASSETS -> declared.surplusFunds() && hasEnoughAssets(rules);
        };
    }

    /** Somebody born on 29 February comes of age on 1 March. */
    private boolean isAdult(OpeningThresholds rules) {
        LocalDate born = profile.birthDate();
        return born != null && Period.between(born, appliedOn).getYears() >= rules.age();
    }

    private boolean isExperienced(OpeningThresholds rules) {
        return declared.derivativesExperience()
                || declared.marginExperience()
                || declared.equityExperienceMonths() >= rules.equityExperienceMonths();
    }

    private boolean hasEnoughAssets(OpeningThresholds rules) {
        return profile.company()
                ? assetsJudgedSufficient
                : !declared.financialAssets().isLessThan(rules.financialAssets());
    }
}
