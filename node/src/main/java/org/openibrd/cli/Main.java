package org.openibrd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.openibrd.config.Program;
import org.openibrd.ledger.DamagedRowException;
import org.openibrd.text.RefusedException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code ibrd} command. Exit 0: done. Exit 1: the input had faults, or nothing was found. Exit 2: could not run. */
@Command(
        name = "ibrd",
        description = "OpenIBRD: a federated registry of 406 MHz distress beacons.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT)
public final class Main {
    static final int DONE = 0;
    static final int FAULTS = 1;
    static final int COULD_NOT_RUN = 2;

    private Main() {}

    public static void main(String[] arguments) {
        Logging.toStandardError();
        // Java would leave out the password that the operator wrote in HTTPS_PROXY. It reads this only once.
        System.getProperties().putIfAbsent("jdk.http.auth.tunneling.disabledSchemes", "");
        // Jetty would start Java's management server, only to learn this. It pads Jetty's queues.
        System.getProperties().putIfAbsent("org.eclipse.jetty.util.referencesPerCacheLine", "16");
        OutputStream bytes = new FileOutputStream(FileDescriptor.out);
        PrintWriter err = new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.err, UTF_8)), true);
        System.exit(run(new Shell(System.getenv(), System.in, bytes, err), arguments));
    }

    public static int run(Shell shell, String... arguments) {
        int status = isPlainServe(arguments) ? serve(shell, arguments) : parseAndRun(shell, arguments);
        if (shell.out().checkError() && status == DONE) {
            shell.err().println("ibrd: the output could not be written in full. Is the disk full, or the pipe closed?");
            return COULD_NOT_RUN;
        }
        return status;
    }

    /** Picocli would add a tenth to the time that a look-up waits for a starting site, so the usual forms go round it. */
    private static boolean isPlainServe(String... arguments) {
        return switch (arguments.length) {
            case 1 -> arguments[0].equals("serve");
            case 3 -> arguments[0].equals("serve") && arguments[1].equals("--home") && !arguments[2].startsWith("-");
            default -> false;
        };
    }

    private static int serve(Shell shell, String... arguments) {
        if (arguments.length > 1) {
            shell.useHome(Path.of(arguments[2]));
        }
        return RootGuard.run(shell, () -> {
            try {
                return new ServeCommand(shell).call();
            } catch (IOException | InterruptedException | RuntimeException failure) {
                return report(failure, shell.err());
            }
        });
    }

    private static int parseAndRun(Shell shell, String... arguments) {
        CommandLine ibrd = new CommandLine(new Main()).addMixin("shell", shell);
        needed(commands(shell), arguments).forEach(ibrd::addSubcommand);
        ibrd.getCommandSpec().version("OpenIBRD " + Program.VERSION);
        return ibrd.setOut(shell.out())
                .setErr(shell.err())
                .setExpandAtFiles(false)
                .setExecutionStrategy(parsed -> RootGuard.run(shell, () -> shell.execute(parsed)))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, shell.err()))
                .execute(arguments);
    }

    /** Reading every command's options would take longer than a look-up does, so a named command is read alone. */
    private static List<Object> needed(List<Object> commands, String... arguments) {
        List<Object> named = commands.stream()
                .filter(command -> arguments.length > 0
                        && command.getClass()
                                .getAnnotation(Command.class)
                                .name()
                                .equals(arguments[0]))
                .toList();
        return named.isEmpty() ? commands : named;
    }

    private static List<Object> commands(Shell shell) {
        return List.of(
                new DemoCommand(shell),
                new InitCommand(shell),
                new ServeCommand(shell),
                new SiteCommand(shell),
                new SyncCommand(shell),
                new UserCommand(shell),
                new SecondFactorCommand(shell),
                new ImportCommand(shell),
                new ExportCommand(shell),
                new PolicyCommand(shell),
                new GenerateCommand(shell),
                new LookupCommand(shell),
                new ShowCommand(shell),
                new DecodeCommand(shell),
                new SitCommand(shell),
                new NoticeCommand(shell),
                new MailCommand(shell),
                new BackupCommand(shell),
                new RestoreCommand(shell),
                new MigrateCommand(shell),
                new DoctorCommand(shell),
                new ChecklistCommand(shell),
                new HealthCommand(shell),
                new EraseCommand(shell),
                new UndoCommand(shell),
                new ConfirmClockCommand(shell));
    }

    private static int report(Exception failure, PrintWriter err) {
        if (failure instanceof RefusedException refusal) {
            err.println("ibrd: " + refusal.getMessage());
            return refusal.kind() == RefusedException.Kind.UNAVAILABLE ? COULD_NOT_RUN : FAULTS;
        }
        if (failure instanceof DamagedRowException damage) {
            err.println("ibrd: " + damage.withRemedy("this site"));
        } else if ((failure instanceof UncheckedIOException ? failure.getCause() : failure) instanceof IOException io) {
            err.println(
                    "ibrd: a file could not be read or written. Check its path, its permissions and the free space: "
                            + io.getMessage() + " (" + io.getClass().getSimpleName() + ")");
        } else {
            err.println("ibrd: this is a fault in the program. Please report it with the lines below.");
            failure.printStackTrace(err);
        }
        return COULD_NOT_RUN;
    }
}
