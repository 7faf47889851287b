package io.athanor.benchmarks;

import io.athanor.benchmarks.model.Item;
import io.athanor.benchmarks.model.Product;
import io.athanor.benchmarks.model.Shipment;
import io.athanor.benchmarks.model.Stock;
import io.athanor.benchmarks.model.Vendor;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import javax.sql.DataSource;

/** The workloads in careful hand-written JDBC: columns by index, batches, and no statement more than is needed. */
final class JdbcWork implements Work {
    private static final String ALL_ITEMS = "select id, name, description, price, quantity, active, barcode from Item";
    private static final String ONE_ITEM = ALL_ITEMS + " where id = ?";
    private static final String SET_QUANTITY = "update Item set quantity = ? where id = ?";
    private static final String PRODUCTS_JOINED = "select p.id, p.name, p.kind"
            + Product.KINDS.stream().map(kind -> ", " + kind + "Measure").collect(Collectors.joining())
            + " from Product p"
            + Product.KINDS.stream()
                    .map(kind -> " left join " + kind + " on " + kind + ".id = p.id")
                    .collect(Collectors.joining());

    private final DataSource pool;
    private final Database database;
    private List<Item> held = List.of();

    JdbcWork(DataSource pool, Database database) {
        this.pool = pool;
        this.database = database;
    }

    @Override
    public long find(long id) throws SQLException {
        try (Connection connection = pool.getConnection()) {
            return list(connection, ONE_ITEM, JdbcWork::item, id).get(0).checksum();
        }
    }

    @Override
    public long findByCriteria(long id) throws SQLException {
        return find(id);
    }

    @Override
    public long restock(long id) throws SQLException {
        return inTransaction(connection -> restock(connection, list(connection, ONE_ITEM, JdbcWork::item, id), 1));
    }

    @Override
    public long readAll() throws SQLException {
        return read(ALL_ITEMS, JdbcWork::item, Item::checksum);
    }

    @Override
    public long readRecords() throws SQLException {
        return read(
                "select id, name, quantity from Item",
                row -> new Stock(row.getLong(1), row.getString(2), row.getInt(3)),
                Stock::checksum);
    }

    @Override
    public long readHierarchy(Map<String, String> hints) throws SQLException {
        return read(
                PRODUCTS_JOINED,
                row -> new Stock(
                        row.getLong(1), row.getString(2), row.getInt(4 + Product.KINDS.indexOf(row.getString(3)))),
                Stock::checksum);
    }

    @Override
    public long fetchJoin() throws SQLException {
        Map<Long, Shipment> shipments = new LinkedHashMap<>();
        try (Connection connection = pool.getConnection()) {
            list(
                    connection,
                    "select s.id, s.code, l.id, l.product, l.amount from Shipment s join Line l on l.shipment_id = s.id",
                    row -> {
                        long id = row.getLong(1);
                        Shipment shipment = shipments.get(id);
                        if (shipment == null) {
                            shipment = new Shipment(id, row.getString(2));
                            shipments.put(id, shipment);
                        }
                        shipment.add(row.getLong(3), row.getString(4), row.getInt(5));
                        return shipment;
                    });
        }
        return Work.sum(shipments.values(), Shipment::checksumWithLines);
    }

    @Override
    public long walk() throws SQLException {
        Map<Long, Vendor> vendors = new HashMap<>();
        Map<Long, Shipment> shipments = new LinkedHashMap<>();
        try (Connection connection = pool.getConnection()) {
            list(connection, "select id, name from Vendor", row -> {
                long id = row.getLong(1);
                vendors.put(id, new Vendor(id, row.getString(2)));
                return id;
            });
            list(connection, "select id, code, vendor_id from Shipment", row -> {
                Shipment shipment = new Shipment(row.getLong(1), row.getString(2));
                shipment.setVendor(vendors.get(row.getLong(3)));
                shipments.put(shipment.getId(), shipment);
                return shipment;
            });
            list(connection, "select shipment_id, id, product, amount from Line", row -> {
                Shipment shipment = Objects.requireNonNull(shipments.get(row.getLong(1)));
                shipment.add(row.getLong(2), row.getString(3), row.getInt(4));
                return shipment;
            });
        }
        return Work.sum(shipments.values(), shipment -> shipment.vendorChecksum() + shipment.checksumWithLines());
    }

    @Override
    public long changeATenth() throws SQLException {
        return inTransaction(connection -> restock(connection, list(connection, ALL_ITEMS, JdbcWork::item), 10));
    }

    @Override
    public long queryWhileManaged() throws SQLException {
        return inTransaction(connection -> {
            long sum = Work.sum(list(connection, ALL_ITEMS, JdbcWork::item), Item::checksum);
            for (long id = 1; id <= 100; id++) {
                sum += list(connection, "select quantity from Item where id = ?", row -> row.getInt(1), id)
                        .get(0);
            }
            return sum;
        });
    }

    @Override
    public void holdAll() throws SQLException {
        if (held.isEmpty()) {
            try (Connection connection = pool.getConnection()) {
                held = list(connection, ALL_ITEMS, JdbcWork::item);
            }
        }
    }

    @Override
    public void letGo() {
        held = List.of();
    }

    @Override
    public long flushWhileManaged() throws SQLException {
        holdAll();
        return inTransaction(connection -> {
            try (PreparedStatement update = connection.prepareStatement("update Item set active = ? where id = ?")) {
                for (Item item : held.subList(0, 100)) {
                    update.setBoolean(1, item.toggle());
                    update.setLong(2, item.getId());
                    update.executeUpdate();
                }
            }
            return (long) held.size();
        });
    }

    @Override
    public long insertShipments(int count) throws SQLException {
        return inTransaction(connection -> {
            try (PreparedStatement shipments =
                            connection.prepareStatement("insert into Shipment (id, code) values (?, ?)");
                    PreparedStatement lines = connection.prepareStatement(
                            "insert into Line (id, shipment_id, product, amount) values (?, ?, ?, ?)")) {
                long shipmentId = 0;
                long lineId = 0;
                for (int i = 0; i < count; i++) {
                    shipmentId = nextId(connection, "shipment_ids", shipmentId, i);
                    shipments.setLong(1, shipmentId);
                    shipments.setString(2, "shipment " + i);
                    shipments.addBatch();
                    for (int line = 0; line < LINES_EACH; line++) {
                        lineId = nextId(connection, "line_ids", lineId, i * LINES_EACH + line);
                        lines.setLong(1, lineId);
                        lines.setLong(2, shipmentId);
                        lines.setString(3, "product " + line);
                        lines.setInt(4, i + line);
                        lines.addBatch();
                    }
                }
                shipments.executeBatch();
                lines.executeBatch();
                return 0L;
            }
        });
    }

    @Override
    public long insertEvents(int count) throws SQLException {
        int batchSize = database.returnsKeysOfABatch() ? count : 1;
        return inTransaction(connection -> {
            long keys = 0;
            try (PreparedStatement insert = connection.prepareStatement(
                    "insert into Event (message, severity) values (?, ?)", Statement.RETURN_GENERATED_KEYS)) {
                for (int i = 0; i < count; i++) {
                    insert.setString(1, "event " + i);
                    insert.setInt(2, i % 5);
                    insert.addBatch();
                    if ((i + 1) % batchSize == 0) {
                        insert.executeBatch();
                        keys += Work.sum(list(insert.getGeneratedKeys(), row -> row.getLong(1)), Long::signum);
                    }
                }
            }
            return keys;
        });
    }

    @Override
    public void close() {}

    /** Calls the sequence once for every fifty ids, as the mappings do. */
    private long nextId(Connection connection, String sequence, long last, int used) throws SQLException {
        return used % 50 != 0
                ? last + 1
                : list(connection, database.nextValue(sequence), row -> row.getLong(1))
                                .get(0)
                        - 49;
    }

    private static long restock(Connection connection, List<Item> items, int every) throws SQLException {
        try (PreparedStatement update = connection.prepareStatement(SET_QUANTITY)) {
            for (Item item : items) {
                if (item.getId() % every == 0) {
                    item.restock();
                    update.setInt(1, item.getQuantity());
                    update.setLong(2, item.getId());
                    update.addBatch();
                }
            }
            update.executeBatch();
        }
        return Work.sum(items, Item::checksum);
    }

    private static Item item(ResultSet row) throws SQLException {
        return new Item(
                row.getLong(1),
                row.getString(2),
                row.getString(3),
                row.getBigDecimal(4),
                row.getInt(5),
                row.getBoolean(6),
                row.getLong(7));
    }

    private <T> long read(String sql, SqlFunction<ResultSet, T> reader, ToLongFunction<T> checksum)
            throws SQLException {
        try (Connection connection = pool.getConnection()) {
            return Work.sum(list(connection, sql, reader), checksum);
        }
    }

    private static <T> List<T> list(
            Connection connection, String sql, SqlFunction<ResultSet, T> reader, long... parameters)
            throws SQLException {
        try (PreparedStatement query = connection.prepareStatement(sql)) {
            for (int i = 0; i < parameters.length; i++) {
                query.setLong(i + 1, parameters[i]);
            }
            return list(query.executeQuery(), reader);
        }
    }

    private static <T> List<T> list(ResultSet rows, SqlFunction<ResultSet, T> reader) throws SQLException {
        try (rows) {
            List<T> results = new ArrayList<>();
            while (rows.next()) {
                results.add(reader.apply(rows));
            }
            return results;
        }
    }

    private long inTransaction(SqlFunction<Connection, Long> work) throws SQLException {
        try (Connection connection = pool.getConnection()) {
            connection.setAutoCommit(false);
            long result = work.apply(connection);
            connection.commit();
            return result;
        }
    }

    private interface SqlFunction<A, R> {
        R apply(A argument) throws SQLException;
    }
}
