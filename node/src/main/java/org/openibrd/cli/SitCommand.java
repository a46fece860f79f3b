package org.openibrd.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openibrd.beacon.HexId;
import org.openibrd.sit.Alert;
import org.openibrd.sit.DescriptorException;
import org.openibrd.sit.Descriptors;
import org.openibrd.sit.SitError;
import org.openibrd.sit.SitMessage;
import org.openibrd.sit.SitParser;
import org.openibrd.sit.SitXml;
import org.openibrd.text.Json;
import org.openibrd.text.TextInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sit", description = "Parse the SIT messages in a file, and print them as XML. It needs no site.")
final class SitCommand implements Callable<Integer> {
    /** A file may hold many messages, but it is read into memory. */
    private static final int MAX_FILE = 16 * SitParser.MAX_LENGTH;

    private final Shell shell;

    @Parameters(paramLabel = "FILE", description = "The file, or - for standard input.")
    private Path file = Path.of("-");

    @Option(names = "--json", description = "Print one JSON object for each message, one a line.")
    private boolean json;

    @Option(
            names = "--descriptors",
            paramLabel = "DIR",
            description = "A folder of descriptor files that add to the built-in ones or replace them.")
    private @Nullable Path folder;

    SitCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws IOException {
        Descriptors descriptors;
        try {
            descriptors = folder == null ? Descriptors.builtIn() : Descriptors.load(folder);
        } catch (DescriptorException e) {
            shell.err().println("The descriptors in " + folder + " cannot be used:\n" + e.getMessage());
            return Main.COULD_NOT_RUN;
        }
        String text = read();
        List<SitMessage> messages = SitParser.parseAll(text, descriptors);
        if (messages.isEmpty()) {
            messages = List.of(new SitParser(text, 0, descriptors).parse());
        }
        if (json) {
            messages.forEach(message -> shell.out().println(Json.write(summary(message))));
        } else {
            shell.out()
                    .print(SitXml.text(
                            messages.size() == 1 ? messages.getFirst().document() : SitXml.document(messages)));
        }
        boolean cut = text.length() > MAX_FILE && !messages.getLast().original().isEmpty();
        if (cut) {
            shell.err().println("Only the first 16 MB were read. Split the file to read the rest.");
        }
        return !cut && messages.stream().allMatch(message -> message.errors().isEmpty()) ? Main.DONE : Main.FAULTS;
    }

    private String read() throws IOException {
        try (InputStream in = file.toString().equals("-") ? shell.in() : Files.newInputStream(file)) {
            Reader reader = TextInput.reader(in);
            StringBuilder text = new StringBuilder();
            char[] buffer = new char[8192];
            for (int n = reader.read(buffer); n >= 0 && text.length() <= MAX_FILE; n = reader.read(buffer)) {
                text.append(buffer, 0, n);
            }
            return text.toString();
        }
    }

    private static Map<String, Object> summary(SitMessage message) {
        Map<String, Object> values = new LinkedHashMap<>();
        message.sit().ifPresent(sit -> values.put("sit", sit));
        message.meaning().ifPresent(meaning -> values.put("meaning", meaning));
        message.form().ifPresent(form -> values.put("form", form));
        values.put("hexIds", message.hexIds().stream().map(HexId::digits).toList());
        values.put("alerts", message.alerts().stream().map(SitCommand::summary).toList());
        values.put("fields", message.fields());
        values.put("errors", message.errors().stream().map(SitCommand::summary).toList());
        return values;
    }

    private static Map<String, Object> summary(Alert alert) {
        record Place(String label, double lat, double lon) {}
        Map<String, Object> values = new LinkedHashMap<>();
        alert.hexId().ifPresent(id -> values.put("hexId", id.digits()));
        alert.rivalId().ifPresent(id -> values.put("rivalId", id.digits()));
        if (alert.byShape()) {
            values.put("byShape", true);
        }
        alert.detected().ifPresent(time -> values.put("detected", time.toString()));
        values.put(
                "positions",
                alert.positions().stream()
                        .map(place -> new Place(
                                place.label(),
                                rounded(place.position().latitude()),
                                rounded(place.position().longitude())))
                        .toList());
        alert.beacon().ifPresent(beacon -> values.put("decoded", beacon.summary()));
        return values;
    }

    private static Object summary(SitError error) {
        record Shown(String code, int index, String field, String token, String message) {}
        return new Shown(error.code(), error.index(), error.field(), error.token(), error.message());
    }

    private static double rounded(double degrees) {
        return Math.round(degrees * 1e5) / 1e5;
    }
}
