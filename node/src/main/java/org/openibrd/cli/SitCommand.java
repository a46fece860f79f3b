package org.openibrd.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openibrd.beacon.HexId;
import org.openibrd.rescue.PasteReader;
import org.openibrd.sit.Alert;
import org.openibrd.sit.CospasXml;
import org.openibrd.sit.DescriptorException;
import org.openibrd.sit.Descriptors;
import org.openibrd.sit.SitError;
import org.openibrd.sit.SitMessage;
import org.openibrd.sit.SitParser;
import org.openibrd.sit.SitReader;
import org.openibrd.sit.SitXml;
import org.openibrd.text.Json;
import org.openibrd.text.TextInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "sit", description = "Parse the SIT messages in a file, and print them as XML. It needs no site.")
final class SitCommand implements Callable<Integer> {
    enum Format {
        XML,
        JSON,
        COSPAS
    }

    private final Shell shell;

    @Parameters(paramLabel = "FILE", description = "The file, or - for standard input.")
    private Path file = Path.of("-");

    @Option(names = "--json", description = "Print one JSON object for each message, one a line.")
    private boolean json;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "xml (the default), json, or cospas for a COSPAS_Output_Document for each message.")
    private @Nullable Format format;

    @Option(
            names = "--descriptors",
            paramLabel = "DIR",
            description =
                    "A folder of descriptor files that add to the built-in ones or replace them. Default: sit in the site's folder, if it is there.")
    private @Nullable Path folder;

    SitCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws IOException {
        if (json && format != null && format != Format.JSON) {
            shell.err().println("Give --json or --format, not both.");
            return Main.COULD_NOT_RUN;
        }
        Optional<Path> layouts = Optional.ofNullable(folder).or(new PasteReader(shell.home())::folder);
        Descriptors descriptors;
        try {
            descriptors = layouts.isEmpty() ? Descriptors.builtIn() : Descriptors.load(layouts.get());
        } catch (DescriptorException e) {
            shell.err().println("The descriptors in " + layouts.orElseThrow() + " cannot be used:\n" + e.getMessage());
            return Main.COULD_NOT_RUN;
        }
        try (InputStream in = file.toString().equals("-") ? shell.in() : Files.newInputStream(file)) {
            return print(new SitReader(TextInput.reader(in), descriptors), descriptors) ? Main.DONE : Main.FAULTS;
        }
    }

    /** Prints each message as it is read, and says whether all were free of errors. */
    private boolean print(SitReader messages, Descriptors descriptors) throws IOException {
        Format chosen = json ? Format.JSON : format == null ? Format.XML : format;
        SitXmlPrinter xml = new SitXmlPrinter(shell.out());
        boolean sound = true;
        Optional<SitMessage> next = messages.next().or(() -> Optional.of(new SitParser("", 0, descriptors).parse()));
        for (; next.isPresent(); next = messages.next()) {
            SitMessage message = next.get();
            sound &= message.errors().isEmpty();
            switch (chosen) {
                case XML -> xml.add(message);
                case JSON -> shell.out().println(Json.write(summary(message)));
                case COSPAS -> shell.out().print(SitXml.text(CospasXml.document(message)));
            }
        }
        if (chosen == Format.XML) {
            xml.finish();
        }
        return sound;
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
