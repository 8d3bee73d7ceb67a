package io.kitahama.fix.marketdata;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quickfix.FieldMap;
import quickfix.Group;
import quickfix.Message;

/**
 * A refresh, cut into its entries without a dictionary. The engine's reading ends a group at the first field that it
 * does not expect there, and drops the entries after it.
 *
 * @param whole the first value of each tag, wherever it stands
 */
record MarketDataMessage(FieldMap whole, List<FieldMap> entries) {

    private static final Pattern FIELD = Pattern.compile("(?<=\u0001)(\\d{1,9})=([^\u0001]+)");

    /** Each entry starts with that tag. */
    static MarketDataMessage of(Message message, int firstTag) {
        FieldMap whole = noFields();
        List<FieldMap> entries = new ArrayList<>();
        Matcher field = FIELD.matcher(message.toRawString());
        while (field.find()) {
            int tag = Integer.parseInt(field.group(1));
            if (tag == firstTag) {
                entries.add(noFields());
            }
            keepFirst(whole, tag, field.group(2));
            if (!entries.isEmpty()) {
                keepFirst(entries.get(entries.size() - 1), tag, field.group(2));
            }
        }
        return new MarketDataMessage(whole, entries);
    }

    static FieldMap noFields() {
        return new Group(0, 0);
    }

    private static void keepFirst(FieldMap fields, int tag, String value) {
        if (!fields.isSetField(tag)) {
            fields.setString(tag, value);
        }
    }
}
