package io.athanor.tck.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.athanor.AthanorPersistenceProvider;
import io.athanor.SessionFactory;
import io.athanor.events.ConnectionPhase;
import io.athanor.events.SchemaPhase;
import io.athanor.schema.Inspector;
import io.athanor.schema.MappingInfo;
import io.athanor.schema.ResultColumn;
import io.athanor.schema.TableInfo;
import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import io.athanor.tck.support.Unit;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Query;
import java.sql.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.springframework.orm.jpa.LocalContainerEntityManagerFactoryBean;

/** The examples of docs/connections.md, docs/schema.md and docs/migrating.md. */
class FactoryManualTest {
    @Entity(name = "Item")
    static class Item {
        @Id
        long id;
    }

    private final List<Object> heard = new ArrayList<>();

    private void setTenant(Connection connection) {
        heard.add("tenant");
    }

    private void grantSelect(Connection connection, String table) {
        heard.add(table.toLowerCase(Locale.ROOT));
    }

    @DatabaseTest(once = true)
    void monitoring(TestDatabase database) {
        Unit unit = database.unit(Item.class);
        SessionFactory factory = SessionFactory.of(unit.factory());
        List<Duration> durations = new ArrayList<>();
        factory.getSchemaManager().drop(false);
        factory.events().onStatement(e -> durations.add(e.duration()));
        factory.events().onConnection(ConnectionPhase.CHECKOUT, e -> setTenant(e.connection()));
        factory.events().onSchema(SchemaPhase.AFTER_CREATE, e -> grantSelect(e.connection(), e.table()));
        factory.getSchemaManager().create(false);
        unit.persist(new Item());
        long statements =
                factory.statistics().statements(); // also rows read and written, cache hits, the slowest statements
        boolean up = factory.health().up(); // also latency, failure and the pool's figures; it never throws
        assertThat(heard).contains("tenant", "item");
        assertThat(durations).isNotEmpty();
        assertThat(statements).isPositive();
        assertThat(up).isTrue();
    }

    @DatabaseTest(once = true)
    void inspecting(TestDatabase database) {
        Unit unit = database.unit(Item.class);
        SessionFactory factory = SessionFactory.of(unit.factory());
        Query query = unit.open().createQuery("select i.id as number from Item i");
        Inspector inspector = factory.inspector();
        TableInfo table = inspector.table("item"); // also tables(): columns, keys and indexes of the live database
        MappingInfo mapping = inspector.mapping(Item.class); // tables, columns and @Info tags
        List<ResultColumn> columns = inspector.columns(query); // result names and types, without running it
        String script = inspector.diff().script(); // the DDL that brings the database up to the mappings
        assertThat(table.column("id")).isPresent();
        assertThat(mapping.name()).isEqualTo("Item");
        assertThat(columns).containsExactly(new ResultColumn("number", Long.class));
        assertThat(script).isEmpty();
    }

    @Test
    void springTakesTheProvider() {
        LocalContainerEntityManagerFactoryBean factory = new LocalContainerEntityManagerFactoryBean();
        factory.setPersistenceProviderClass(AthanorPersistenceProvider.class);
        assertThat(factory.getPersistenceProvider()).isInstanceOf(AthanorPersistenceProvider.class);
    }
}
