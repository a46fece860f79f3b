package org.openibrd.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.openibrd.sample.SampleRegistrations;
import org.openibrd.upload.Exports;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "generate", description = "Print a D.004 upload file of made-up registrations.")
final class GenerateCommand implements Callable<Integer> {
    private final Shell shell;

    @Parameters(paramLabel = "COUNT", description = "How many, up to 5000000.")
    private int count;

    @Option(
            names = "--seed",
            paramLabel = "N",
            defaultValue = "1",
            description = "The same seed gives the same file. Default: 1")
    private long seed;

    @Option(names = "--format", paramLabel = "FORMAT", description = "xml, csv, tsv or xlsx. Default: xml")
    private Exports.FileFormat format = Exports.FileFormat.XML;

    GenerateCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws IOException {
        Exports.write(SampleRegistrations.stream(count, seed).iterator(), format, shell.bytes());
        return Main.DONE;
    }
}
