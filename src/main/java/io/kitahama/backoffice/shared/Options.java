package io.kitahama.backoffice.shared;

import io.kitahama.backoffice.blocks.Words;
import io.kitahama.clearing.Firms;
import io.kitahama.core.Message;
import io.kitahama.limits.PositionLimits;
import io.kitahama.market.RulesInForce;
import io.kitahama.rulebook.LimitGroup;
import io.kitahama.web.Choice;
import java.util.List;
import java.util.Locale;
import lombok.RequiredArgsConstructor;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The options of fields that come from the rulebook or the register of firms. */
@Component
@RequiredArgsConstructor
public class Options {

    /** Each is named in itself. */
    public static final List<Choice> LANGUAGES =
            List.of(new Choice(Locale.JAPANESE, "日本語"), new Choice(Locale.ENGLISH, "English"));

    private final RulesInForce rules;
    private final PositionLimits limits;
    private final Firms firms;

    public List<Choice> products() {
        return rules.current().products().stream()
                .map(product -> new Choice(product.code(), product))
                .toList();
    }

    public Object productOrAll(@Nullable String code) {
        if (code == null) {
            return Words.of("allProducts");
        }
        return rules.current().findProduct(code).<Object>map(product -> product).orElse(code);
    }

    public List<Choice> limitGroups() {
        return limits.groups().stream()
                .map(group -> new Choice(group.code(), nameOf(group)))
                .toList();
    }

    /** A group that the rulebook has dropped keeps its code. */
    public Message limitGroupName(String code) {
        return limits.groups().stream()
                .filter(group -> group.code().equals(code))
                .findFirst()
                .map(Options::nameOf)
                .orElseGet(() -> Message.verbatim(code));
    }

    public List<Choice> firms() {
        return firms.all().stream()
                .map(firm -> new Choice(firm.code(), firm.name()))
                .toList();
    }

    private static Message nameOf(LimitGroup group) {
        return Message.bilingual(group.englishName(), group.japaneseName());
    }
}
