package org.openibrd.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openibrd.app.Node;
import org.openibrd.auth.Actor;
import org.openibrd.text.TextInput;
import org.openibrd.upload.PolicyFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "policy", description = "Move country policies and points of contact, as one CSV.")
final class PolicyCommand {
    private final Shell shell;

    PolicyCommand(Shell shell) {
        this.shell = shell;
    }

    @Command(description = "Print the policies that are set, and all points of contact.")
    void export() throws IOException {
        try (Node node = shell.open()) {
            node.firstCopy.requireComplete();
            new PolicyFile(node.policies).write(new Actor.CommandLine(), shell.bytes());
        }
    }

    @Command(name = "import", description = "Set the policies and points of contact that a file names.")
    void importFile(@Parameters(paramLabel = "FILE", description = "The file, or - for standard input.") Path file)
            throws IOException {
        try (InputStream in = file.toString().equals("-") ? shell.in() : Files.newInputStream(file);
                Node node = shell.open()) {
            node.firstCopy.requireComplete();
            node.membership.requireMember();
            PolicyFile.Count count = new PolicyFile(node.policies).read(new Actor.CommandLine(), TextInput.read(in));
            shell.out().println("Policies set: " + count.policies() + ". Points of contact: " + count.contacts() + ".");
        }
    }
}
