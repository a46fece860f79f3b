package org.openibrd.release;

import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The commands and their flags, as {@code --help} gives them. */
final class CommandHelp {
    private static final Pattern SUBCOMMAND = Pattern.compile("(?m)^ {2}([a-z][\\w-]*)");
    private static final Pattern FLAG = Pattern.compile("(?m)^ {2}(?:(-\\w)(?:, )?| {4})(--[\\w-]+)?(\\[?=)?");
    private static final Pattern OPTIONAL = Pattern.compile("\\[[^\\[\\]]*](\\.\\.\\.)?");

    private CommandHelp() {}

    /** The help of every command, by a name such as "ibrd user add". */
    static Map<String, String> read(Commands ibrd) {
        Map<String, String> help = new TreeMap<>();
        read(ibrd, "ibrd", help);
        return help;
    }

    static Contract contract(Map<String, String> help) {
        Contract contract = new Contract();
        help.forEach((command, text) -> {
            contract.offer(command);
            FLAG.matcher(text).results().forEach(flag -> {
                for (int name = 1; name <= 2; name++) {
                    if (flag.group(name) != null) {
                        contract.offer(command + " " + flag.group(name) + ("=".equals(flag.group(3)) ? "=VALUE" : ""));
                    }
                }
            });
            readSynopsis(command, text, contract);
        });
        return contract;
    }

    private static void readSynopsis(String command, String help, Contract contract) {
        String synopsis =
                help.substring(help.indexOf(command) + command.length()).split("\n(?! )")[0];
        int taken = 0;
        for (String word : synopsis.strip().split("\\s+")) {
            if (word.matches("\\[?[A-Z].*") && !word.contains("COMMAND")) {
                contract.offer(command + " argument " + ++taken);
                if (word.contains("...")) {
                    contract.offer(command + " argument " + taken + ", repeated");
                }
            }
        }
        String required = synopsis;
        while (OPTIONAL.matcher(required).find()) {
            required = OPTIONAL.matcher(required).replaceAll("");
        }
        int needed = 0;
        for (String word : required.strip().split("\\s+")) {
            if (!word.isEmpty()) {
                contract.require(command, word.startsWith("-") ? word.split("=")[0] : "argument " + ++needed);
            }
        }
    }

    private static void read(Commands ibrd, String command, Map<String, String> help) {
        String text = ibrd.run((Object[])
                        (command + " --help").substring("ibrd ".length()).split(" "))
                .ok();
        help.put(command, text);
        int list = text.indexOf("\nCommands:\n");
        if (list >= 0) {
            SUBCOMMAND
                    .matcher(text.substring(list))
                    .results()
                    .forEach(name -> read(ibrd, command + " " + name.group(1), help));
        }
    }
}
