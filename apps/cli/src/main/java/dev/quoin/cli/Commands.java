package dev.quoin.cli;

import dev.quoin.cli.commands.Subcommand;
import dev.quoin.cli.commands.centrality.BetweennessCommand;
import dev.quoin.cli.commands.centrality.ClosenessCommand;
import dev.quoin.cli.commands.centrality.DegreesCommand;
import dev.quoin.cli.commands.centrality.EigenvectorCommand;
import dev.quoin.cli.commands.centrality.HitsCommand;
import dev.quoin.cli.commands.centrality.KatzCommand;
import dev.quoin.cli.commands.centrality.PageRankCommand;
import dev.quoin.cli.commands.centrality.SpmvCommand;
import dev.quoin.cli.commands.centrality.TopicRankCommand;
import dev.quoin.cli.commands.community.ArticulationPointsCommand;
import dev.quoin.cli.commands.community.BlocksCommand;
import dev.quoin.cli.commands.community.BridgesCommand;
import dev.quoin.cli.commands.community.CdlpCommand;
import dev.quoin.cli.commands.community.GroupsCommand;
import dev.quoin.cli.commands.community.KcoreCommand;
import dev.quoin.cli.commands.community.LccCommand;
import dev.quoin.cli.commands.community.LeidenCommand;
import dev.quoin.cli.commands.community.ModularityCommand;
import dev.quoin.cli.commands.community.SccCommand;
import dev.quoin.cli.commands.community.TrianglesCommand;
import dev.quoin.cli.commands.community.WccCommand;
import dev.quoin.cli.commands.embeddings.FastRpCommand;
import dev.quoin.cli.commands.embeddings.PropagateCommand;
import dev.quoin.cli.commands.embeddings.WalksCommand;
import dev.quoin.cli.commands.models.BeliefPropagationCommand;
import dev.quoin.cli.commands.models.CameraOrientationsCommand;
import dev.quoin.cli.commands.models.CameraPositionsCommand;
import dev.quoin.cli.commands.models.EikonalCommand;
import dev.quoin.cli.commands.models.RestoreImageCommand;
import dev.quoin.cli.commands.paths.BfsCommand;
import dev.quoin.cli.commands.paths.DistanceDistributionCommand;
import dev.quoin.cli.commands.paths.MultiBfsCommand;
import dev.quoin.cli.commands.paths.SpanningForestCommand;
import dev.quoin.cli.commands.paths.SsspCommand;
import dev.quoin.cli.commands.paths.TopologicalOrderCommand;
import dev.quoin.cli.commands.queries.CommonNeighboursCommand;
import dev.quoin.cli.commands.queries.CycleCommand;
import dev.quoin.cli.commands.queries.CyclesCommand;
import dev.quoin.cli.commands.queries.DegreeCommand;
import dev.quoin.cli.commands.queries.DistancesCommand;
import dev.quoin.cli.commands.queries.NeighboursCommand;
import dev.quoin.cli.commands.queries.PathCommand;
import dev.quoin.cli.commands.queries.PathsCommand;
import dev.quoin.cli.commands.queries.PersonalRanksCommand;
import dev.quoin.cli.commands.queries.SimilarCommand;
import dev.quoin.cli.commands.tools.BenchCommand;
import dev.quoin.cli.commands.tools.ExportCommand;
import dev.quoin.cli.commands.tools.GenerateCommand;
import dev.quoin.cli.commands.tools.ImportCommand;
import dev.quoin.cli.commands.tools.InfoCommand;
import dev.quoin.cli.commands.tools.ReportCommand;
import dev.quoin.cli.commands.tools.TableCommand;
import dev.quoin.cli.commands.tools.VerifyCommand;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import picocli.CommandLine;

/** The subcommands by name, grouped by purpose as the help lists them. */
final class Commands {
    private Commands() {}

    static Map<String, Supplier<Subcommand>> all() {
        Map<String, Supplier<Subcommand>> all = new LinkedHashMap<>();
        byPurpose().values().forEach(all::putAll);
        return all;
    }

    /** Returns the list of commands for the help, under a heading for each purpose. */
    static String describe(CommandLine.Help help) {
        StringBuilder text = new StringBuilder();
        byPurpose().forEach((purpose, commands) -> {
            text.append('\n').append(purpose).append(":\n");
            commands.keySet().stream()
                    .map(help.commandSpec().subcommands()::get)
                    .filter(Objects::nonNull)
                    .forEach(command -> text.append(String.format(
                            "  %-23s%s\n",
                            command.getCommandName(),
                            command.getCommandSpec().usageMessage().description()[0])));
        });
        return text.toString();
    }

    private static Map<String, Map<String, Supplier<Subcommand>>> byPurpose() {
        Map<String, Map<String, Supplier<Subcommand>>> groups = new LinkedHashMap<>();
        Map<String, Supplier<Subcommand>> group;
        group = groups.computeIfAbsent("Centrality", _ -> new LinkedHashMap<>());
        group.put("pagerank", PageRankCommand::new);
        group.put("degrees", DegreesCommand::new);
        group.put("eigenvector", EigenvectorCommand::new);
        group.put("katz", KatzCommand::new);
        group.put("hits", HitsCommand::new);
        group.put("betweenness", BetweennessCommand::new);
        group.put("closeness", ClosenessCommand::new);
        group.put("topic-rank", TopicRankCommand::new);
        group.put("spmv", SpmvCommand::new);
        group = groups.computeIfAbsent("Paths", _ -> new LinkedHashMap<>());
        group.put("bfs", BfsCommand::new);
        group.put("sssp", SsspCommand::new);
        group.put("multi-bfs", MultiBfsCommand::new);
        group.put("distance-distribution", DistanceDistributionCommand::new);
        group.put("spanning-forest", SpanningForestCommand::new);
        group.put("topological-order", TopologicalOrderCommand::new);
        group = groups.computeIfAbsent("Components and communities", _ -> new LinkedHashMap<>());
        group.put("wcc", WccCommand::new);
        group.put("scc", SccCommand::new);
        group.put("leiden", LeidenCommand::new);
        group.put("cdlp", CdlpCommand::new);
        group.put("modularity", ModularityCommand::new);
        group.put("triangles", TrianglesCommand::new);
        group.put("lcc", LccCommand::new);
        group.put("kcore", KcoreCommand::new);
        group.put("blocks", BlocksCommand::new);
        group.put("groups", () -> new GroupsCommand(all()));
        group.put("bridges", BridgesCommand::new);
        group.put("articulation-points", ArticulationPointsCommand::new);
        group = groups.computeIfAbsent("Embeddings", _ -> new LinkedHashMap<>());
        group.put("fastrp", FastRpCommand::new);
        group.put("propagate", PropagateCommand::new);
        group.put("walks", WalksCommand::new);
        group = groups.computeIfAbsent("Questions about some vertices, pairs and routes", _ -> new LinkedHashMap<>());
        group.put("degree", DegreeCommand::new);
        group.put("neighbours", NeighboursCommand::new);
        group.put("common-neighbours", CommonNeighboursCommand::new);
        group.put("path", PathCommand::new);
        group.put("paths", PathsCommand::new);
        group.put("distances", DistancesCommand::new);
        group.put("cycle", CycleCommand::new);
        group.put("cycles", CyclesCommand::new);
        group.put("similar", SimilarCommand::new);
        group.put("personal-ranks", PersonalRanksCommand::new);
        group = groups.computeIfAbsent("Models and images", _ -> new LinkedHashMap<>());
        group.put("eikonal", EikonalCommand::new);
        group.put("belief-propagation", BeliefPropagationCommand::new);
        group.put("restore-image", RestoreImageCommand::new);
        group.put("camera-orientations", CameraOrientationsCommand::new);
        group.put("camera-positions", CameraPositionsCommand::new);
        group = groups.computeIfAbsent("Files and tables", _ -> new LinkedHashMap<>());
        group.put("info", InfoCommand::new);
        group.put("run", () -> new TableCommand(all()));
        group.put("export", () -> new ExportCommand(all()));
        group.put("import", ImportCommand::new);
        group.put("verify", VerifyCommand::new);
        group.put("report", ReportCommand::new);
        group = groups.computeIfAbsent("Tools", _ -> new LinkedHashMap<>());
        group.put("generate", GenerateCommand::new);
        group.put("bench", BenchCommand::new);
        group.put("completion", CompletionCommand::new);
        return groups;
    }
}
