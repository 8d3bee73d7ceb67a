package io.kitahama.market.rules;

import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.market.FileKind;
import io.kitahama.market.FileKind.Reading;
import io.kitahama.market.MarketFiles;
import io.kitahama.market.files.PlainReading;
import io.kitahama.tabular.Column;
import io.kitahama.tabular.InputFile;
import io.kitahama.tabular.Row;
import io.kitahama.tabular.Table;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lombok.RequiredArgsConstructor;
import org.springframework.stereotype.Component;

/** The Cabinet Office's list of holidays, or the broker's own list of days to close, or to open again. */
@Component
@RequiredArgsConstructor
class HolidayFiles implements FileKind {

    private static final Column DATE = Column.required("date", "day", "国民の祝日・休日月日", "日付", "年月日", "休業日");
    private static final Column KIND = Column.optional("kind", "区分");
    private static final Table TABLE = Table.of(DATE, KIND);

    private final CalendarKeeper keeper;

    @Override
    public String name() {
        return MarketFiles.HOLIDAYS;
    }

    @Override
    public boolean needsDate() {
        return false;
    }

    @Override
    public boolean takesTwo() {
        return true;
    }

    @Override
    public Reading read(InputFile file, LocalDate date) {
        Map<LocalDate, Boolean> opens = new HashMap<>();
        List<CalendarDay> days = TABLE.list(file, row -> {
            CalendarDay day = day(row);
            boolean open = day.kind() == CalendarDay.Kind.OPEN;
            if (opens.computeIfAbsent(day.date(), first -> open) != open) {
                throw row.bad(Message.of("market.holidays.both", day.date()));
            }
            return day;
        });
        if (days.isEmpty()) {
            throw new BadFile(file.name(), Message.of("market.holidays.none"));
        }
        return new PlainReading("", keeper.foresee(days), stored -> keeper.add(days));
    }

    private static CalendarDay day(Row row) {
        String word = row.has(KIND) ? row.code(KIND) : CalendarDay.Kind.HOLIDAY.name();
        CalendarDay.Kind kind = Arrays.stream(CalendarDay.Kind.values())
                .filter(known -> known.name().equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> row.bad(Message.of("market.holidays.kind", word)));
        return new CalendarDay(row.date(DATE), kind);
    }
}
