package org.openibrd.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.openibrd.app.MonitoringModule;
import org.openibrd.app.Node;
import org.openibrd.auth.Actor;
import org.openibrd.beacon.HexId;
import org.openibrd.text.RefusedException;
import org.openibrd.upkeep.retention.Erasures;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "erase",
        description = "Erase a beacon's registrations, with their history and SAR notes, at every site.")
final class EraseCommand implements Callable<Integer> {
    private final Shell shell;

    @Parameters(paramLabel = "HEX", description = "The beacon's hex ID.")
    private String typed = "";

    @Option(names = "--only", paramLabel = "KEY", description = "Erase only this registration. May be repeated.")
    private List<String> only = new ArrayList<>();

    @Option(names = "--yes", description = "Do not ask for confirmation.")
    private boolean yes;

    EraseCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws IOException {
        HexId id = HexId.parse(typed)
                .orElseThrow(() -> RefusedException.invalid(
                        "That is not a hex ID, which has 15 or 23 of the characters 0 to 9 and A to F."));
        try (Node node = shell.open()) {
            Actor operator = new Actor.CommandLine();
            Erasures erasures = new MonitoringModule(node).erasures;
            List<String> keys = only.isEmpty()
                    ? erasures.of(operator, id).stream()
                            .map(one -> one.key().toString())
                            .toList()
                    : only;
            Erasures.Plan plan = erasures.plan(operator, id, keys);
            shell.err().println("To be erased at every site, for good: " + plan.summary() + ".");
            plan.registrations().forEach(one -> shell.err().println("  " + one.key() + "  " + Erasures.describe(one)));
            if (!yes && !isConfirmed(id)) {
                throw RefusedException.invalid("Nothing was erased. To confirm, type the hex ID, or give --yes.");
            }
            shell.out().println("Erased: " + erasures.erase(operator, id, keys).summary() + ".");
        }
        return Main.DONE;
    }

    private boolean isConfirmed(HexId id) throws IOException {
        shell.err().println("Type the hex ID again to confirm:");
        shell.err().flush();
        return HexId.parse(new BufferedReader(new InputStreamReader(shell.in(), StandardCharsets.UTF_8)).readLine())
                .equals(Optional.of(id));
    }
}
