package org.openibrd.cli;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.openibrd.api.LookUpResultJson;
import org.openibrd.app.Node;
import org.openibrd.app.RescueModule;
import org.openibrd.auth.Actor;
import org.openibrd.rescue.Answer;
import org.openibrd.rescue.LookUpResult;
import org.openibrd.rescue.NearMatch;
import org.openibrd.text.Json;
import org.openibrd.text.RefusedException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "show", description = "Print one beacon's record, as SAR sees it.")
final class ShowCommand implements Callable<Integer> {
    private final Shell shell;

    @Parameters(
            paramLabel = "HEX",
            arity = "1..*",
            description = "A hex ID or a whole message. It may be typed in groups.")
    private List<String> groups = List.of();

    @Option(names = "--json", description = "Print the record as the API gives it.")
    private boolean json;

    ShowCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() {
        try (Node node = shell.open()) {
            RescueModule desk = new RescueModule(node);
            Actor operator = new Actor.CommandLine();
            LookUpResult finding = desk.lookUpService.ask(operator, String.join(" ", groups));
            if (!(finding.answer() instanceof Answer.Found found)) {
                throw RefusedException.notFound(LookUpResultJson.detail(finding) + guesses(finding.nearMatches()));
            }
            if (json) {
                shell.out()
                        .println(Json.write(
                                LookUpResultJson.record(desk.records, operator, found, finding.nearMatches())));
            } else {
                shell.out()
                        .print(desk.sheets
                                .of(operator, found, finding.nearMatches())
                                .text());
                shell.out().flush();
            }
        }
        return Main.DONE;
    }

    private static String guesses(List<NearMatch> matches) {
        return matches.isEmpty()
                ? ""
                : matches.stream()
                        .map(match -> "\n  " + match.hexId() + "  " + match.reason())
                        .collect(Collectors.joining(
                                "", "\nThese registered IDs are close to it, but are only guesses:", ""));
    }
}
