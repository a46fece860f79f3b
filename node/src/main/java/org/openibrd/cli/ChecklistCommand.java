package org.openibrd.cli;

import org.openibrd.app.ChecklistModule;
import org.openibrd.app.Node;
import org.openibrd.auth.Actor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "checklist", description = "Give your word for an item of the checklist that 'doctor' prints.")
final class ChecklistCommand {
    private static final String ITEMS = "policy or backup-copy";

    private final Shell shell;

    ChecklistCommand(Shell shell) {
        this.shell = shell;
    }

    @Command(description = "State that an item is done, where the site cannot see it.")
    void confirm(@Parameters(paramLabel = "NAME", description = ITEMS) String item) {
        try (Node node = shell.open()) {
            new ChecklistModule(node).statements.confirm(new Actor.CommandLine(), item);
        }
        shell.out().println("Confirmed: " + item + ".");
    }

    @Command(description = "Take that statement back.")
    void withdraw(@Parameters(paramLabel = "NAME", description = ITEMS) String item) {
        try (Node node = shell.open()) {
            new ChecklistModule(node).statements.withdraw(new Actor.CommandLine(), item);
        }
        shell.out().println("Withdrawn: " + item + ".");
    }
}
