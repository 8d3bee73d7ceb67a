package io.kitahama.fix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kitahama.core.Series;
import io.kitahama.testing.WireMessage;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quickfix.IncorrectTagValue;
import quickfix.Message;

class InstrumentsTest {

    private final Instruments instruments = new Instruments(Map.of("NK225MF", "225M"));

    @ParameterizedTest
    @CsvSource({
        "NK225MF:2025-06,             55=225M|200=202506|461=FXXXXX",
        "NK225MOP:2025-04-11:C:34000, 55=NK225MOP|200=20250411|202=34000|461=OCXXXX",
        "TONAOP:2025-06:P:99.375,     55=TONAOP|200=202506|202=99.375|461=OPXXXX"
    })
    void aSeriesIsWrittenAsAnInstrumentAndReadBack(String name, String fields) throws Exception {
        var message = new Message();
        instruments.write(Series.parse(name), message);

        assertThat(message.toString().replace('\u0001', '|')).contains(fields);
        assertThat(instruments.read(message)).isEqualTo(Series.parse(name));
    }

    @ParameterizedTest
    @CsvSource({
        "201=0|202=30000,             NK225OP:2025-05:P:30000",
        "461=OXXXXX|201=1|202=30000,  NK225OP:2025-05:C:30000",
        "167=FUT|201=0|202=0,         NK225OP:2025-05",
        "107=A future,                NK225OP:2025-05"
    })
    void theRightMayComeFromPutOrCall(String fields, String name) throws Exception {
        var message = new Message();
        WireMessage.of("55=NK225OP|200=202505|" + fields)
                .fields()
                .forEach(field -> message.setString(field.tag(), field.value()));

        assertThat(instruments.read(message)).isEqualTo(Series.parse(name));
    }

    @ParameterizedTest
    @CsvSource({
        "55, A SYMBOL WITH SPACES",
        "200, 202513",
        "200, 202506w2",
        "461, ESXXXX",
        "201, 1",
        "201, P",
        "202, 1234567890123"
    })
    void aFieldThatNamesNoSeriesIsRejectedByItsTag(int tag, String value) {
        var message = new Message();
        instruments.write(Series.parse("NK225OP:2025-05:P:30000"), message);
        message.setString(tag, value);

        assertThatThrownBy(() -> instruments.read(message))
                .isInstanceOfSatisfying(
                        IncorrectTagValue.class,
                        wrong -> assertThat(wrong.getField()).isEqualTo(tag));
    }
}
