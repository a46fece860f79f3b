package org.openibrd.cli;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.openibrd.app.MailModule;
import org.openibrd.app.Node;
import org.openibrd.auth.Actor;
import org.openibrd.mail.Failure;
import org.openibrd.mail.UnsentLetters;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "mail", description = "Test this site's mail, and see to the letters that did not go.")
final class MailCommand {
    private static final Actor OPERATOR = new Actor.CommandLine();

    private final Shell shell;

    MailCommand(Shell shell) {
        this.shell = shell;
    }

    @Command(description = "Send a test letter now. It holds a code, which proves that it arrived.")
    void test(@Parameters(paramLabel = "ADDRESS", description = "A mailbox that you can read.") String address) {
        try (Node node = shell.open()) {
            Optional<Failure> failure = new MailModule(node).testLetters.send(OPERATOR, address);
            if (failure.isPresent()) {
                throw RefusedException.invalid("The test letter was not sent. " + cause(failure.get()));
            }
        }
        shell.out().println("The mail server took the test letter.");
        shell.err().println("When the letter arrives, open its link, or run: ibrd mail confirm CODE");
    }

    @Command(description = "Give the code in a test letter, to show that the letter arrived.")
    void confirm(@Parameters(paramLabel = "CODE") String code) {
        try (Node node = shell.open()) {
            new MailModule(node).testLetters.confirm(OPERATOR, code);
        }
        shell.out().println("The test letter arrived.");
    }

    @Command(description = "Say whether a test letter has arrived. The exit status is 1 if none has.")
    int status() {
        try (Node node = shell.open()) {
            MailModule mail = new MailModule(node);
            Optional<Instant> arrived = mail.testLetters.arrivedAt();
            shell.out()
                    .println(arrived.map(at -> "A test letter arrived at " + at.truncatedTo(ChronoUnit.SECONDS) + ".")
                            .orElse("No test letter has arrived with the present settings."));
            shell.out().println("Letters that did not go: " + mail.unsent.count(OPERATOR) + ".");
            return arrived.isPresent() ? Main.DONE : Main.FAULTS;
        }
    }

    @Command(description = "List the letters that did not go: ID, state, address, letter and cause, with tabs between.")
    void list() {
        try (Node node = shell.open()) {
            UnsentLetters unsent = new MailModule(node).unsent;
            long pages = Math.ceilDiv(unsent.count(OPERATOR), UnsentLetters.PAGE);
            for (int page = 1; page <= pages; page++) {
                for (UnsentLetters.Letter letter : unsent.page(OPERATOR, page)) {
                    List<String> cells = List.of(
                            letter.id(),
                            letter.givenUp() ? "failed" : "waiting",
                            PlainText.line(letter.to(), 320),
                            letter.tag(),
                            cause(letter.failure()));
                    shell.out().println(String.join("\t", cells));
                }
            }
        }
    }

    @Command(description = "Have the running site send a letter again. With no ID, it tries each waiting letter now.")
    void retry(@Parameters(paramLabel = "ID", arity = "0..1") Optional<String> id) {
        try (Node node = shell.open()) {
            UnsentLetters unsent = new MailModule(node).unsent;
            id.ifPresent(one -> unsent.sendAgain(OPERATOR, one));
            shell.out().println("Letters to be tried now: " + (id.isPresent() ? 1 : unsent.tryAllNow(OPERATOR)) + ".");
        }
    }

    private static String cause(Failure failure) {
        return failure.reason() + (failure.reply().isEmpty() ? "" : " The server said: " + failure.reply());
    }
}
