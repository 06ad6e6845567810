package dev.quoin.cli;

import java.io.IOException;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Lists the options of every command in a resource, for {@link QuickParser}. The build writes it from the annotations,
 * which take a new JVM longer to read than a query takes.
 *
 * <p>A line starts with the command's name. Each option follows after a space: its names, a colon, and the path of its
 * field. A required option ends with an exclamation mark. The name of the input files is {@value #FILES}.
 */
final class OptionTable {
    static final String RESOURCE = "options.txt";
    static final String FILES = "FILES";

    /** Stands for positional parameters other than a list of files. It is required and matches no argument. */
    private static final String OTHER_PARAMETERS = "OTHER:!";

    private OptionTable() {}

    /** Writes the table into the folder of classes that the only argument names. */
    static void main(String[] args) throws IOException {
        Files.write(
                Path.of(args[0], OptionTable.class.getPackageName().replace('.', '/'), RESOURCE),
                Commands.all().entrySet().stream()
                        .map(command -> command.getKey() + " "
                                + options(command.getValue().get().getClass(), "")
                                        .collect(Collectors.joining(" ")))
                        .toList());
    }

    private static Stream<String> options(@Nullable Class<?> type, String prefix) {
        return type == null
                ? Stream.empty()
                : Stream.concat(
                        options(type.getSuperclass(), prefix),
                        Stream.of(type.getDeclaredFields()).flatMap(field -> options(field, prefix + field.getName())));
    }

    private static Stream<String> options(Field field, String path) {
        Option option = field.getAnnotation(Option.class);
        Parameters parameters = field.getAnnotation(Parameters.class);
        if (option != null) {
            return Stream.of(String.join(",", option.names()) + ":" + path + (option.required() ? "!" : ""));
        }
        if (parameters != null) {
            return Stream.of(parameters.arity().equals("1..*") ? FILES + ":" + path + "!" : OTHER_PARAMETERS);
        }
        return field.isAnnotationPresent(Mixin.class) ? options(field.getType(), path + ".") : Stream.empty();
    }
}
