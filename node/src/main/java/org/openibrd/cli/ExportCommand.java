package org.openibrd.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.openibrd.app.Node;
import org.openibrd.auth.Actor;
import org.openibrd.upload.Exports;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "export",
        description = "Print all current registrations, in hex ID order, as a file that import reads.")
final class ExportCommand implements Callable<Integer> {
    private final Shell shell;

    @Option(names = "--format", paramLabel = "FORMAT", description = "xml, csv, tsv or xlsx. Default: xml")
    private Exports.FileFormat format = Exports.FileFormat.XML;

    @Option(
            names = "--all-fields",
            description =
                    "Also status, dates, claims, notes, trips, uses and the fields outside D.004, for import --migrate.")
    private boolean allFields;

    ExportCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws IOException {
        try (Node node = shell.open()) {
            Exports exports = new Exports(node.ledger, node.accountLinks, node.firstCopy);
            if (allFields) {
                exports.writeAllFields(new Actor.CommandLine(), format, shell.bytes());
            } else {
                exports.write(new Actor.CommandLine(), format, shell.bytes());
            }
            return Main.DONE;
        }
    }
}
