package dev.quoin.cli;

import dev.quoin.cli.commands.Subcommand;
import dev.quoin.cli.terminal.ErrorMessages;
import dev.quoin.cli.terminal.Formatting;
import dev.quoin.cli.terminal.Terminal;
import dev.quoin.core.Quoin;
import dev.quoin.core.UnknownVertexException;
import dev.quoin.memory.Preloading;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Parses the command line, runs the command, and turns every failure into one message and an exit status. */
@Command(
        name = "quoin",
        description = "Graph analytics on one machine.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {"", "'quoin COMMAND --help' lists a command's options."})
public final class Main {
    private static final int FAILED = 1;
    private static final int WRONG_USAGE = 2;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = "--debug",
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show the stack trace of a failure.")
    boolean debug;

    @Option(
            names = {"-V", "--version"},
            description = "Show the version and the kernel path.")
    boolean version;

    private Main() {}

    public static void main(String[] args) {

        Thread.ofPlatform().daemon().name("quoin-preloading").start(Main::preload);
        System.exit(run(Terminal.ofProcess(), args));
    }

    /** Sets up on a second core what most commands need, while the first parses the arguments. */
    private static void preload() {
        Preloading.run();
        String _ = Formatting.number(0.5);
    }

    /** Runs one command line and returns its exit status. */
    static int run(Terminal terminal, String... args) {
        Main main = new Main();
        try {
            return main.dispatch(main.parser(args).parseArgs(args), terminal);
        } catch (ParameterException e) {
            terminal.note(ErrorMessages.usage(e));
            return WRONG_USAGE;
        } catch (IOException | RuntimeException | OutOfMemoryError | InternalError e) {
            if (!ErrorMessages.isClosedPipe(e)) {
                terminal.note(ErrorMessages.explain(e));
            }
            if (main.debug) {
                e.printStackTrace(terminal.err());
            }
            return FAILED;
        }
    }

    private int dispatch(CommandLine.ParseResult parsed, Terminal terminal) throws IOException {
        CommandLine.ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        CommandLine command = chosen.commandSpec().commandLine();
        if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
            terminal.print(command.getUsageMessage());
        } else if (version) {
            terminal.print("quoin " + Quoin.version() + "\n" + Formatting.pairs(Quoin.machine()));
        } else if (command.getCommand() instanceof Subcommand subcommand) {
            try {
                subcommand.check();
            } catch (IllegalArgumentException e) {
                throw new ParameterException(command, e.getMessage());
            }
            try {
                subcommand.run(terminal);
            } catch (UnknownVertexException e) {
                boolean filtered =
                        chosen.hasMatchedOption("--vertex-where") || chosen.hasMatchedOption("--largest-component");
                String message = String.valueOf(e.getMessage());
                throw filtered && message.startsWith("the graph has no")
                        ? new UnknownVertexException(e.id(), message + " that passes the filter")
                        : e;
            }
        } else {
            terminal.err().print(command.getUsageMessage());
            return WRONG_USAGE;
        }
        return 0;
    }

    /** Returns a parser in which every subcommand is registered. */
    static CommandLine parserOfAll() {
        return new Main().parser(new String[0]);
    }

    private CommandLine parser(String[] args) {
        Map<String, Supplier<Subcommand>> commands = Commands.all();
        // Reflecting on a command takes milliseconds, so if the arguments name one, only that one is registered.
        if (args.length > 0 && commands.containsKey(args[0])) {
            commands.keySet().retainAll(Set.of(args[0]));
        }
        CommandLine parser = new CommandLine(this);
        commands.forEach((name, subcommand) -> parser.addSubcommand(name, subcommand.get()));
        parser.getHelpSectionMap().put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST_HEADING, _ -> "");
        parser.getHelpSectionMap().put(CommandLine.Model.UsageMessageSpec.SECTION_KEY_COMMAND_LIST, Commands::describe);
        // Ids and file names may start with @, so picocli must not expand them as argument files.
        return parser.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
    }
}
