package io.kitahama.benchmark;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import io.kitahama.feeds.SpanFile;
import io.kitahama.rulebook.Rulebook;
import io.kitahama.tabular.InputFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Loading a generated 100 MB SPAN XML file in 256 MB of heap, against bare StAX passes.
 *
 * <p>Each time is the median of seven new JVMs. The file holds nothing but what must be kept, which is the hardest
 * case.
 */
public final class SpanXmlBenchmark {

    private static final long BYTES = 100L << 20;
    private static final int RUNS = Integer.getInteger("runs", 5);
    private static final int MONTHS = 12;
    private static final int STRIKES = 100;
    private static final Path FILE = Path.of("target", "benchmark.spn");
    private static final Path OUTPUT = Path.of("target", "benchmark-seconds.txt");

    private SpanXmlBenchmark() {}

    /** With an argument, it is one of the timed runs, each of which has a new JVM. */
    public static void main(String[] arguments) throws IOException, InterruptedException, XMLStreamException {
        if (arguments.length > 0) {
            Rulebook rules = Rulebook.yen();
            long start = System.nanoTime();
            long count = switch (arguments[0]) {
                case "jdk" -> barePass(XMLInputFactory.newDefaultFactory());
                case "aalto" -> barePass(new InputFactoryImpl());
                default ->
                    SpanFile.read(InputFile.of(FILE), rules)
                            .snapshot()
                            .contracts()
                            .size();
            };
            System.out.println((System.nanoTime() - start) / 1e9 + " " + count);
            return;
        }
        generate();
        double[] bare = new double[RUNS];
        double[] aalto = new double[RUNS];
        double[] load = new double[RUNS];
        for (int run = 0; run < RUNS; run++) {
            bare[run] = timed("jdk");
            aalto[run] = timed("aalto");
            load[run] = timed("load");
        }
        System.out.printf(
                Locale.US,
                "%d MB, %s contracts: load %.2f s, the JDK's bare pass %.2f s, ratio %.2f (target: at most 2)%n",
                Files.size(FILE) >> 20,
                Files.readString(OUTPUT).strip().replaceFirst(".* ", ""),
                Processes.median(load),
                Processes.median(bare),
                Processes.median(load) / Processes.median(bare));
        System.out.printf(
                Locale.US,
                "Aalto's bare pass %.2f s, ratio %.2f%n",
                Processes.median(aalto),
                Processes.median(load) / Processes.median(aalto));
        Files.delete(FILE);
        Files.delete(OUTPUT);
    }

    private static double timed(String what) throws IOException, InterruptedException {
        String classpath = System.getProperty("java.class.path");
        Processes.seconds(Processes.java("-Xmx256m", "-cp", classpath, SpanXmlBenchmark.class.getName(), what), OUTPUT);
        return Double.parseDouble(Files.readString(OUTPUT).strip().replaceFirst(" .*", ""));
    }

    private static long barePass(XMLInputFactory parser) throws IOException, XMLStreamException {
        try (InputStream content = new BufferedInputStream(Files.newInputStream(FILE))) {
            XMLStreamReader xml = parser.createXMLStreamReader(content);
            long events = 0;
            for (; xml.hasNext(); xml.next()) {
                events++;
            }
            return events;
        }
    }

    /** Nothing but what the reader must keep, which is the hardest case for it. */
    private static void generate() throws IOException {
        Random random = new Random(4);
        StringBuilder definitions = new StringBuilder();
        try (Writer file = Files.newBufferedWriter(FILE)) {
            file.write(
                    "<?xml version=\"1.0\"?>\n<spanFile><fileFormat>4.00</fileFormat><pointInTime><date>20250404</date>");
            file.write("<isSetl>1</isSetl><clearingOrg><exchange><exch>X</exch>\n");
            for (int id = 1; Files.size(FILE) < BYTES; id++) {
                file.write(family(id, random));
                definitions.append("<ccDef><cc>G" + id + "</cc><currency>JPY</currency><pfLink><exch>X</exch><pfId>"
                        + id + "</pfId><sc>1</sc></pfLink></ccDef>\n");
            }
            file.write("</exchange>" + definitions + "</clearingOrg></pointInTime></spanFile>\n");
        }
    }

    private static String family(int id, Random random) {
        var xml = new StringBuilder("<oopPf><pfId>" + id + "</pfId><pfCode>G" + id + "</pfCode><cvf>1000</cvf>\n");
        for (int month = 0; month < MONTHS; month++) {
            String period = YearMonth.of(2025, 5).plusMonths(month).toString().replace("-", "");
            xml.append("<series><pe>").append(period).append("</pe>\n");
            for (int strike = 0; strike < STRIKES; strike++) {
                for (String right : List.of("C", "P")) {
                    xml.append(
                            "<opt><cId>" + strike + "</cId><o>" + right + "</o><k>" + (20_000 + 250 * strike) + "</k>");
                    xml.append("<p>").append(5 * random.nextInt(4_000)).append("</p><ra><r>1</r>");
                    random.ints(16, -2_000_000, 2_000_000).forEach(loss -> xml.append("<a>" + loss + "</a>"));
                    xml.append("<d>0.").append(1_000 + random.nextInt(9_000)).append("</d></ra></opt>\n");
                }
            }
            xml.append("</series>\n");
        }
        return xml.append("</oopPf>\n").toString();
    }
}
