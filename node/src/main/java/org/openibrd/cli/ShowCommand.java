package org.openibrd.cli;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.openibrd.accounts.Actor;
import org.openibrd.api.RecordJson;
import org.openibrd.beacon.HexId;
import org.openibrd.http.Banner;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Registration;
import org.openibrd.registry.Section;
import org.openibrd.search.Answer;
import org.openibrd.text.Json;
import org.openibrd.text.Language;
import org.openibrd.text.Refusal;
import org.openibrd.web.ShownField;
import org.openibrd.web.desk.Cautions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "show", description = "Print one beacon's record, as SAR sees it.")
final class ShowCommand implements Callable<Integer> {
    private static final List<Section> CONTACTS_FIRST =
            List.of(Section.PRIMARY, Section.ALTERNATE, Section.VEHICLE, Section.OWNER, Section.BEACON, Section.UPKEEP);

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
            switch (node.lookUps.ask(new Actor.Operator(), String.join(" ", groups))) {
                case Answer.Found found -> print(found, node.clock.instant());
                case Answer.NotRegistered unknown ->
                    throw Refusal.notFound(unknown.hexId() + " is not registered. Check each digit; `ibrd decode "
                            + unknown.hexId() + "` tells what the ID itself says.");
                case Answer.Unreadable(String reason, Optional<HexId> suggestion) ->
                    throw Refusal.invalid(reason
                            + suggestion.map(id -> " Did you mean " + id + "?").orElse(""));
            }
        }
        return Main.DONE;
    }

    private void print(Answer.Found found, Instant now) {
        Dossier dossier = found.dossier();
        if (json) {
            shell.out().println(Json.write(RecordJson.of(dossier, found.beacon(), now)));
            return;
        }
        print("Beacon " + dossier.holder().hexId(), Cautions.of(dossier, now), dossier.holder());
        dossier.otherClaims()
                .forEach(claim -> print("\nANOTHER REGISTRATION OF THIS ID", Cautions.of(claim, now), claim));
    }

    private void print(String title, List<Banner> cautions, Registration registration) {
        shell.out().println(title);
        cautions.forEach(caution -> shell.out().println("! " + caution.title() + ". " + oneLine(caution.text())));
        List<List<String>> rows = new ArrayList<>();
        for (Section section : CONTACTS_FIRST) {
            List<ShownField> fields = ShownField.of(registration, section, Language.EN);
            if (!fields.isEmpty()) {
                heading(rows, section.label(Language.EN));
            }
            fields.forEach(field -> row(
                    rows, field.label(), field.value() + (field.note().isEmpty() ? "" : " (" + field.note() + ")")));
        }
        for (Registration.Conflict conflict : registration.conflicts()) {
            heading(rows, "Conflicting values, from " + conflict.stamp().site());
            conflict.values()
                    .forEach((field, value) ->
                            row(rows, field.label(Language.EN), field.type().show(value, Language.EN)));
        }
        shell.table(rows);
    }

    private static void heading(List<List<String>> rows, String heading) {
        rows.add(List.of("", ""));
        rows.add(List.of(heading, ""));
    }

    private static void row(List<List<String>> rows, String label, String value) {
        rows.add(List.of("  " + label, oneLine(value)));
    }

    private static String oneLine(String text) {
        return text.lines().collect(Collectors.joining(" / "));
    }
}
