package dev.quoin.spark;

import dev.quoin.formats.read.ReadRequest;
import dev.quoin.formats.read.StringIds;
import dev.quoin.memory.Region;
import dev.quoin.partitioner.text.BadInputException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * The edges in some files. The executors read them with the readers of one machine, so that Spark has no rules of its
 * own. A first pass finds any fault, and whether the ids are text.
 */
record EdgeFiles(EdgeTable table, boolean directed) {
    /** A task's findings, or else why it refused its files. */
    private record Outcome(
            ReadTask.@Nullable Findings findings, @Nullable BadInputException refusal) implements Serializable {}

    static EdgeFiles read(SparkSession session, String input, ReadRequest request) throws IOException {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(session.sparkContext());
        List<ReadTask> planned = new ReadPlanner(input, request, context.hadoopConfiguration())
                .tasks(session.sessionState().conf().filesMaxPartitionBytes(), context.defaultParallelism());
        JavaRDD<ReadTask> tasks = context.parallelize(planned, planned.size());
        Broadcast<SerializableConfiguration> hadoop =
                context.broadcast(new SerializableConfiguration(context.hadoopConfiguration()));
        List<ReadTask.Findings> findings = new ArrayList<>();
        for (Outcome outcome :
                tasks.map(task -> survey(task, request, hadoop.value())).collect()) {
            if (outcome.refusal != null) {
                throw outcome.refusal;
            }
            findings.add(Objects.requireNonNull(outcome.findings));
        }
        findings.stream().flatMap(found -> found.notes().stream()).distinct().forEach(TableColumns.LOG::note);
        StringIds strings = new StringIds();
        findings.forEach(found -> strings.addAll(found.strings()));
        boolean text = findings.stream().anyMatch(ReadTask.Findings::textIds)
                || strings.mustBeText(input, false, TableColumns.LOG::note);
        JavaRDD<InternalRow> rows = tasks.flatMap(task -> {
            Region region = ReadTask.newRegion();
            TaskContext _ = TaskContext.get().addTaskCompletionListener((TaskCompletionListener) _ -> region.close());
            return task.rows(request, text, hadoop.value().value(), region);
        });
        return new EdgeFiles(
                new EdgeTable(rows, text, findings.stream().anyMatch(ReadTask.Findings::weighted)),
                findings.stream().allMatch(ReadTask.Findings::directed));
    }

    private static Outcome survey(ReadTask task, ReadRequest request, SerializableConfiguration hadoop)
            throws IOException {
        try {
            return new Outcome(task.survey(request, hadoop.value()), null);
        } catch (BadInputException e) {
            return new Outcome(null, e);
        }
    }
}
