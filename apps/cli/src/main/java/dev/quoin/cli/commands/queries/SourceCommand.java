package dev.quoin.cli.commands.queries;

import picocli.CommandLine.Option;

/** Base class of the queries that start at one vertex. */
public abstract class SourceCommand extends PointCommand {
    @Option(
            names = "--source",
            order = 0,
            required = true,
            paramLabel = "ID",
            description = "The vertex to start from.")
    String source = "";
}
