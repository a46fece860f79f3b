package org.openibrd.upkeep.retention;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.jdbi.v3.core.Handle;
import org.openibrd.config.Home;
import org.openibrd.db.Database;
import org.openibrd.journal.Entry;
import org.openibrd.journal.RecordsRead;
import org.openibrd.text.Json;

/** Moves old log entries to compressed files of JSON lines, and deletes those after ten years (D.004 4.4.4.4 k). */
public final class LogArchive {
    private static final int YEARS_KEPT = 10;
    private static final int LINES_A_FILE = 20_000;

    private record Line(
            long id, String at, String who, String address, String event, String detail, int records, long micros) {}

    private final Database database;
    private final Home home;

    public LogArchive(Database database, Home home) {
        this.database = database;
        this.home = home;
    }

    public static Path folder(Home home) {
        return home.root().resolve("archive");
    }

    public static boolean isFileName(String name) {
        return name.matches("\\d{4}-\\d\\d-\\d\\d-[a-z]+-\\d+\\.jsonl\\.gz");
    }

    /** The finished files, the oldest first. */
    public static List<Path> files(Home home) throws IOException {
        if (!Files.isDirectory(folder(home))) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(folder(home))) {
            return files.filter(file -> isFileName(String.valueOf(file.getFileName())))
                    .sorted()
                    .toList();
        }
    }

    /** Moves one file's worth of each log, from days that ended by the cut-off. False once there is none. */
    boolean moveSome(Instant cutOff) throws IOException {
        Instant before = cutOff.truncatedTo(ChronoUnit.DAYS);
        boolean moved = false;
        for (Entry.Kind kind : Entry.Kind.values()) {
            List<Line> lines = database.read(handle -> oldest(handle, kind, before));
            if (!lines.isEmpty()) {
                write(kind, lines);
                database.update(handle -> {
                    handle.execute(
                            "DELETE FROM journal WHERE id" + database.dialect().amongIds(),
                            Json.write(lines.stream().map(Line::id).toList()));
                    RecordsRead.deleteBefore(handle, before);
                });
                moved = true;
            }
        }
        return moved;
    }

    void prune(Instant now, Instant founded) throws IOException {
        String firstKept =
                LocalDate.ofInstant(now, ZoneOffset.UTC).minusYears(YEARS_KEPT).toString();
        String firstKnown = LocalDate.ofInstant(founded, ZoneOffset.UTC).toString();
        for (Path file : files(home)) {
            String name = String.valueOf(file.getFileName());
            if (name.compareTo(firstKept) < 0 && name.compareTo(firstKnown) > 0) {
                Files.delete(file);
            }
        }
    }

    /** The first lines of the oldest day. */
    private static List<Line> oldest(Handle handle, Entry.Kind kind, Instant before) {
        long first = handle.select("SELECT at FROM journal WHERE kind = ? ORDER BY at LIMIT 1", kind.name())
                .mapTo(long.class)
                .findOne()
                .orElse(before.toEpochMilli());
        Instant dayEnd =
                Instant.ofEpochMilli(first).truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(1));
        return handle.select("""
                        SELECT id, at, who, address, event, detail, records, micros FROM journal
                        WHERE kind = ? AND at < ? ORDER BY at, id LIMIT ?""", kind.name(), Math.min(dayEnd.toEpochMilli(), before.toEpochMilli()), LINES_A_FILE)
                .map((row, context) -> new Line(
                        row.getLong(1),
                        Instant.ofEpochMilli(row.getLong(2)).toString(),
                        row.getString(3),
                        row.getString(4),
                        row.getString(5),
                        row.getString(6),
                        row.getInt(7),
                        row.getLong(8)))
                .list();
    }

    /** The name comes from the first line, so a run that died before deleting the rows writes the same file again. */
    private void write(Entry.Kind kind, List<Line> lines) throws IOException {
        Line first = lines.getFirst();
        String name = first.at().substring(0, 10) + "-" + kind.name().toLowerCase(Locale.ROOT) + "-" + first.id();
        Path folder = Home.privateFolder(folder(home));
        Path draft = Files.createTempFile(folder, ".draft", "");
        try {
            try (FileChannel file = FileChannel.open(draft, StandardOpenOption.WRITE);
                    GZIPOutputStream out = new GZIPOutputStream(Channels.newOutputStream(file), 1 << 16)) {
                for (Line line : lines) {
                    out.write((Json.write(line) + "\n").getBytes(StandardCharsets.UTF_8));
                }
                out.finish();
                file.force(true);
            }
            Files.move(draft, folder.resolve(name + ".jsonl.gz"), StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }
}
