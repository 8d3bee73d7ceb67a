package io.kitahama.market.files;

import io.kitahama.access.Actor;
import io.kitahama.access.AuditTrail;
import io.kitahama.core.BadFile;
import io.kitahama.core.Message;
import io.kitahama.core.Refusal;
import io.kitahama.market.FileReceipt;
import io.kitahama.market.MarketFiles;
import io.kitahama.platform.BackgroundWork;
import io.kitahama.tabular.InputFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.stereotype.Component;

/**
 * Takes in what is dropped in {@code INBOX/KIND/}, dated by its name, as {@code rb20250407.csv} is. A file then moves
 * to {@code loaded/}, or to {@code refused/} with the reason beside it.
 */
@Component
public class WatchedFolder implements BackgroundWork {

    private static final Logger LOG = LoggerFactory.getLogger(WatchedFolder.class);
    private static final Pattern DATE = Pattern.compile("(?<![0-9])([12][0-9]{3})-?([01][0-9])-?([0-3][0-9])");
    private static final Pattern UNFINISHED = Pattern.compile("(?i)[.~].*|.*\\.(tmp|part|filepart|crdownload)");

    private record Sighting(long size, FileTime modified) {}

    private final @Nullable Path inbox;
    private final MarketFiles files;
    private final AuditTrail trail;
    private Map<Path, Sighting> lastRound = Map.of();

    public WatchedFolder(MarketSettings settings, MarketFiles files, AuditTrail trail) {
        this.inbox = settings.inboxFolder();
        this.files = files;
        this.trail = trail;
    }

    /** A file is taken once it is unchanged from one round to the next: it may still be arriving. */
    @Override
    public synchronized void poll() {
        if (inbox == null) {
            return;
        }
        Map<Path, Sighting> round = new HashMap<>();
        try {
            for (String kind : files.kinds()) {
                for (Path file : arrivals(Files.createDirectories(inbox.resolve(kind)))) {
                    var sighting = new Sighting(Files.size(file), Files.getLastModifiedTime(file));
                    if (sighting.equals(lastRound.get(file))) {
                        take(kind, file);
                    } else {
                        round.put(file, sighting);
                    }
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException("The watched folder " + inbox + " cannot be used", failure);
        }
        lastRound = round;
    }

    private static List<Path> arrivals(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(Files::isRegularFile)
                    .filter(file -> !UNFINISHED.matcher(name(file)).matches())
                    .sorted()
                    .toList();
        }
    }

    private void take(String kind, Path file) throws IOException {
        try {
            FileReceipt receipt = files.load(Actor.system(), kind, dateIn(name(file)), InputFile.of(file));
            LOG.info("{}: {}", file, receipt.outcome());
            moveTo("loaded", file);
        } catch (Refusal refusal) {
            LOG.warn("Refused {}: {}", file, refusal.getMessage());
            trail.record(Actor.system(), Message.of("market.file.refused", name(file), refusal.reason()), null, null);
            Path refused = moveTo("refused", file);
            Files.writeString(refused.resolveSibling(name(refused) + ".txt"), refusal.getMessage() + "\n");
        }
    }

    private static @Nullable LocalDate dateIn(String name) {
        Matcher date = DATE.matcher(name);
        if (!date.find()) {
            return null;
        }
        try {
            return LocalDate.parse(date.group(1) + "-" + date.group(2) + "-" + date.group(3));
        } catch (DateTimeException noSuchDay) {
            throw new BadFile(name, Message.of("market.file.noSuchDate", date.group()));
        }
    }

    private static Path moveTo(String folderName, Path file) throws IOException {
        Path folder = Files.createDirectories(file.resolveSibling(folderName));
        Path target = folder.resolve(name(file));
        for (int copy = 2; Files.exists(target); copy++) {
            target = folder.resolve(name(file) + "." + copy);
        }
        return Files.move(file, target);
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }

    @Override
    public Duration pause() {
        return Duration.ofSeconds(2);
    }

    @Override
    public boolean oneInstanceAtATime() {
        return inbox != null;
    }
}
