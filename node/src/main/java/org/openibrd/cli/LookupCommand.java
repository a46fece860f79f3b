package org.openibrd.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.openibrd.cli.lookup.Addresses;
import org.openibrd.cli.lookup.KnownSites;
import org.openibrd.cli.lookup.LookUpClient;
import org.openibrd.cli.lookup.Printout;
import org.openibrd.cli.lookup.Question;
import org.openibrd.text.RefusedException;
import org.openibrd.text.TextInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "lookup",
        description =
                "Print a call sheet from the nearest site that answers. Needs no home. The token is in IBRD_TOKEN.")
final class LookupCommand implements Callable<Integer> {
    private final Shell shell;

    @Parameters(
            paramLabel = "HEX",
            arity = "1..*",
            description =
                    "A hex ID or a whole message, which may be typed in groups. - reads an alert from standard input.")
    private List<String> groups = List.of();

    @Option(
            names = "--url",
            paramLabel = "URL",
            description =
                    "A site's address. The other sites are learned from it, and all are remembered. May be repeated.")
    private List<String> urls = List.of();

    @Option(names = "--json", description = "Print the API's JSON.")
    private boolean json;

    @Option(names = "--allow-plain-http", description = "Send the token over http:// to other machines too.")
    private boolean allowPlainHttp;

    LookupCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        String token = token();
        Addresses addresses = new Addresses(allowPlainHttp);
        KnownSites known = KnownSites.read(cacheFile());
        List<String> given = urls.isEmpty()
                ? known.givenWith(token)
                : urls.stream().map(addresses::given).distinct().toList();
        if (given.isEmpty()) {
            throw RefusedException.unavailable("No site is known for this token. Give a site's address with --url.");
        }
        Question question = question();
        try (LookUpClient client = new LookUpClient(addresses, known, given, token)) {
            LookUpClient.Answer answer = client.ask(question);
            show(answer.printout());
            client.learn(answer);
            remember(known);
            return answer.printout().found() ? Main.DONE : Main.FAULTS;
        }
    }

    private String token() {
        String token = shell.environment().getOrDefault("IBRD_TOKEN", "").strip();
        if (!token.matches("[!-~]+")) {
            throw RefusedException.unavailable("Put an API token in IBRD_TOKEN. 'ibrd user token NAME' makes one.");
        }
        return token;
    }

    private Question question() throws IOException {
        boolean alert = groups.equals(List.of("-"));
        String text =
                alert ? TextInput.read(shell.in()) : String.join(" ", groups).strip();
        if (text.isBlank()) {
            throw RefusedException.invalid("There is nothing to look up. Give a hex ID, or - and an alert.");
        }
        return new Question(text, alert, json);
    }

    private void show(Printout printout) {
        shell.out().print(printout.result());
        shell.out().flush();
        if (!printout.message().isEmpty()) {
            shell.err().println(printout.message());
        }
        if (!printout.caution().isEmpty()) {
            shell.err().println("Caution: " + printout.caution());
        }
    }

    private void remember(KnownSites known) {
        try {
            known.save(cacheFile());
        } catch (IOException e) {
            shell.err().println("The sites could not be remembered in " + cacheFile() + ". Check XDG_CACHE_HOME.");
        }
    }

    private Path cacheFile() {
        Path cache = Path.of(shell.environment().getOrDefault("XDG_CACHE_HOME", ""));
        String home = shell.environment().getOrDefault("HOME", System.getProperty("user.home"));
        return (cache.isAbsolute() ? cache : Path.of(home, ".cache")).resolve("openibrd/sites.json");
    }
}
