package dev.quoin.cli.terminal;

import dev.quoin.partitioner.text.BadInputException;
import java.text.MessageFormat;
import java.util.ResourceBundle;
import org.jspecify.annotations.Nullable;

/** Prints log messages as notes on stderr: Quoin's from level INFO, and other libraries' from level WARNING. */
public final class TerminalLoggerFinder extends System.LoggerFinder {
    /** Called by the service loader. */
    public TerminalLoggerFinder() {}

    @Override
    public System.Logger getLogger(String name, Module module) {
        return new Printer(name, name.startsWith("dev.quoin") ? System.Logger.Level.INFO : System.Logger.Level.WARNING);
    }

    private record Printer(String getName, Level minLevel) implements System.Logger {
        @Override
        public boolean isLoggable(Level level) {
            return level.getSeverity() >= minLevel.getSeverity();
        }

        @Override
        public void log(Level level, @Nullable ResourceBundle bundle, String message, @Nullable Throwable thrown) {
            if (isLoggable(level)) {
                System.err.println("quoin: note: " + BadInputException.escape(message));
            }
        }

        @Override
        public void log(Level level, @Nullable ResourceBundle bundle, String format, Object @Nullable ... values) {
            log(level, bundle, values == null ? format : MessageFormat.format(format, values), (Throwable) null);
        }
    }
}
