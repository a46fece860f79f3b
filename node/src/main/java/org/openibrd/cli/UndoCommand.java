package org.openibrd.cli;

import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.openibrd.app.Node;
import org.openibrd.app.UndoModule;
import org.openibrd.auth.Actor;
import org.openibrd.ledger.ChangeSelection;
import org.openibrd.text.RefusedException;
import org.openibrd.text.TypedTime;
import org.openibrd.upkeep.undo.Undo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "undo",
        description = "Revert what one account, upload or site did to registrations, and leave others' later edits.")
final class UndoCommand implements Callable<Integer> {
    private final Shell shell;

    @Option(names = "--user", paramLabel = "NAME", description = "The changes of this account. Needs --since.")
    private Optional<String> user = Optional.empty();

    @Option(names = "--upload", paramLabel = "ID", description = "The changes of this upload, whichever site took it.")
    private Optional<String> upload = Optional.empty();

    @Option(names = "--site", paramLabel = "NAME", description = "The changes made at this site. Needs --since.")
    private Optional<String> site = Optional.empty();

    @Option(
            names = "--forged",
            description = "The changes that came from elsewhere in this site's name, or in no site's. Needs --since.")
    private boolean forged;

    @Option(
            names = "--since",
            paramLabel = "TIME",
            description = "Such as 2031-05-17T09:30Z or 2031-05-17. In UTC, unless it gives an offset.")
    private Optional<String> since = Optional.empty();

    @Option(names = "--until", paramLabel = "TIME", description = "With --user: leave the changes from this time on.")
    private Optional<String> until = Optional.empty();

    @Option(names = "--dry-run", description = "Print what would happen, and change nothing.")
    private boolean dryRun;

    UndoCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() {
        if (Stream.of(user, upload, site).filter(Optional::isPresent).count() != (forged ? 0 : 1)
                || since.isPresent() == upload.isPresent()
                || (until.isPresent() && user.isEmpty())) {
            throw RefusedException.invalid(
                    "Give one of: --user NAME --since TIME [--until TIME], --upload ID, --site NAME --since TIME, "
                            + "or --forged --since TIME.");
        }
        try (Node node = shell.open()) {
            Undo undo = new UndoModule(node).undo;
            Undo.Totals totals = undo.run(
                    new Actor.CommandLine(),
                    selection(undo),
                    dryRun,
                    effect -> shell.out().println(effect.line()));
            shell.out().println((dryRun ? "Preview, with nothing changed: " : "Done: ") + totals.summary() + ".");
            shell.out().flush();
            if (totals.leftToYou() > 0) {
                shell.err().println("The lines 'Check' and 'Not reverted' are left to you. See docs/undo.md.");
            }
        }
        return Main.DONE;
    }

    private ChangeSelection selection(Undo undo) {
        if (forged) {
            shell.err().println("If this site was restored since that time, its own lost changes look forged too.");
            return undo.forged(TypedTime.parse(since.orElseThrow()));
        }
        if (upload.isPresent()) {
            return undo.upload(upload.get());
        }
        return user.isPresent()
                ? undo.user(user.get(), TypedTime.parse(since.orElseThrow()), until.map(TypedTime::parse))
                : undo.site(site.orElseThrow(), TypedTime.parse(since.orElseThrow()));
    }
}
