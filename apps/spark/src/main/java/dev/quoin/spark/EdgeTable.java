package dev.quoin.spark;

import dev.quoin.formats.read.ReadRequest;
import dev.quoin.formats.table.ColumnNames;
import dev.quoin.formats.table.TableSample;
import dev.quoin.formats.table.TableShape;
import dev.quoin.formats.table.TableShapes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.FractionalType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * The input, normalised to rows of a source, a target and an optional weight. A row without a target only adds a
 * vertex.
 *
 * @param text whether ids are strings rather than longs
 */
record EdgeTable(JavaRDD<InternalRow> rows, boolean text, boolean weighted) {
    static final int SOURCE = 0;
    static final int TARGET = 1;
    static final int WEIGHT = 2;

    static EdgeTable of(Dataset<Row> edges, @Nullable Dataset<Row> vertices) {
        List<StructField> chosen = columns(edges);
        List<StructField> ids = new ArrayList<>(chosen.subList(0, 2));
        if (vertices != null) {
            if (vertices.columns().length != 1) {
                throw new IllegalArgumentException("select one column of the vertices: their ids");
            }
            ids.add(vertices.schema().fields()[0]);
        }
        boolean text = ids.stream().filter(EdgeTable::isText).count() > 0
                || chosen.subList(0, 2).stream().anyMatch(id -> exceedsLongs(edges, id))
                || (vertices != null && exceedsLongs(vertices, ids.getLast()));
        DataType idType = text ? DataTypes.StringType : DataTypes.LongType;
        boolean weighted = chosen.size() > WEIGHT;
        if (weighted && !(chosen.get(WEIGHT).dataType() instanceof NumericType)) {
            throw new IllegalArgumentException("the column "
                    + chosen.get(WEIGHT).name() + " would be the weight, and is not numeric; cast it or drop it");
        }
        Dataset<Row> all = edges.select(IntStream.range(0, chosen.size())
                .mapToObj(i -> required(chosen.get(i), i == WEIGHT ? DataTypes.DoubleType : idType))
                .toArray(Column[]::new));
        if (vertices != null) {
            all = all.union(vertices.select(IntStream.range(0, chosen.size())
                    .mapToObj(i -> i == SOURCE ? required(ids.getLast(), idType) : functions.lit(null))
                    .toArray(Column[]::new)));
        }
        return new EdgeTable(all.queryExecution().toRdd().toJavaRDD(), text, weighted);
    }

    /**
     * Returns the source, target and optional weight columns. Of three columns without standard names, the third is the
     * weight.
     */
    private static List<StructField> columns(Dataset<Row> edges) {
        StructField[] fields = edges.schema().fields();
        boolean named = ColumnNames.namesEndpoints(List.of(edges.columns()), ReadRequest.DETECT);
        TableSample.Header header =
                !named && fields.length == 3 ? TableSample.Header.ADVISORY : TableSample.Header.SCHEMA;
        TableShape shape = TableShapes.decide(
                TableColumns.sample(edges, header, !named), false, ReadRequest.DETECT, TableColumns.LOG);
        return TableColumns.positions(TableColumns.edges(shape).columns())
                .mapToObj(column -> fields[column])
                .toList();
    }

    private static boolean isText(StructField id) {
        if (!(id.dataType() instanceof NumericType || id.dataType() instanceof StringType)) {
            throw new IllegalArgumentException("ids must be integers or strings, and the column " + id.name()
                    + " is of type " + id.dataType().simpleString());
        }
        return id.dataType() instanceof StringType;
    }

    /**
     * Checks that a column of fractional numbers holds exact whole ones, and returns whether any lies beyond 64 bits.
     */
    private static boolean exceedsLongs(Dataset<Row> table, StructField id) {
        if (!(id.dataType() instanceof FractionalType)) {
            return false;
        }
        Column value = TableColumns.column(id.name());
        int exactBits = id.dataType() instanceof DecimalType
                ? Double.MAX_EXPONENT
                : id.dataType().equals(DataTypes.FloatType) ? Float.PRECISION : Double.PRECISION;
        if (!table.filter(value.mod(1).notEqual(0).or(functions.abs(value).geq(Math.scalb(1.0, exactBits))))
                .isEmpty()) {
            throw new IllegalArgumentException("ids must be integers or strings, and the column " + id.name()
                    + " holds fractions, or numbers too large for its type to tell apart");
        }
        return !table.filter(
                        value.isNotNull().and(value.try_cast(DataTypes.LongType).isNull()))
                .isEmpty();
    }

    private static Column required(StructField field, DataType type) {
        Column value = TableColumns.column(field.name());
        boolean spellsNumber = field.dataType() instanceof FractionalType && type instanceof StringType;
        return functions.coalesce(
                (spellsNumber ? value.cast(DataTypes.createDecimalType(DecimalType.MAX_PRECISION(), 0)) : value)
                        .cast(type),
                functions
                        .raise_error(
                                functions.lit("the column " + field.name() + " has a null; fill it in or drop the row"))
                        .cast(type));
    }
}
