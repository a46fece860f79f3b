package org.openibrd.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.openibrd.beacon.Beacon;
import org.openibrd.text.Json;
import org.openibrd.text.PlainText;
import org.openibrd.text.TextInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "decode", description = "Decode beacon IDs or messages. It needs no site.")
final class DecodeCommand implements Callable<Integer> {
    private final Shell shell;

    @Parameters(
            paramLabel = "HEX",
            description = "IDs or messages. With none, they are read one a line from standard input.")
    private List<String> inputs = List.of();

    @Option(names = "--json", description = "Print one JSON object a line.")
    private boolean json;

    private boolean allValid = true;

    DecodeCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws IOException {
        if (inputs.isEmpty()) {
            BufferedReader lines = new BufferedReader(TextInput.reader(shell.in()));
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (!line.isBlank()) {
                    print(line.strip());
                }
                // A person, or a program, may be waiting for this answer before sending more.
                if (!lines.ready()) {
                    shell.out().flush();
                }
            }
        }
        inputs.forEach(this::print);
        return allValid ? Main.DONE : Main.FAULTS;
    }

    private void print(String input) {
        Beacon beacon = Beacon.decode(input);
        allValid &= beacon.valid();
        if (json) {
            shell.out().println(Json.write(beacon.summary()));
            return;
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Input", "", PlainText.line(input, 100)));
        beacon.hexId().ifPresent(id -> rows.add(List.of("Hex ID", "", id.digits())));
        beacon.beaconType().ifPresent(type -> rows.add(List.of("Beacon type", "", type.label())));
        beacon.checksum().ifPresent(sum -> rows.add(List.of("Label checksum", "", sum)));
        beacon.position().ifPresent(position -> rows.add(List.of("Position", "", position.toString())));
        beacon.fields()
                .forEach(field -> rows.add(List.of(field.name(), field.bits().toString(), field.meaning())));
        beacon.problems().forEach(problem -> rows.add(List.of("PROBLEM " + problem.name(), "", problem.message())));
        shell.table(rows);
        shell.out().println();
    }
}
