package io.athanor.tck.boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.athanor.tck.support.DatabaseTest;
import io.athanor.tck.support.TestDatabase;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.Id;
import jakarta.persistence.NamedQuery;
import jakarta.persistence.Persistence;
import jakarta.persistence.PersistenceConfiguration;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.Table;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;

class MappingFileTest {

    enum Mood {
        CALM,
        WILD
    }

    static class Base {
        long id;
        int version;
        final transient List<String> events = new ArrayList<>();
    }

    static class Place {
        String city;
    }

    static class Band extends Base {
        String name;
        String scratch;
        Mood mood;
        Place home;
        List<Musician> members = new ArrayList<>();
        Map<Mood, String> songs = new HashMap<>();

        void stored() {
            events.add("own");
        }
    }

    static class Musician extends Base {
        Band band;
    }

    static class Singer extends Musician {}

    static class Audit {
        void creating(Base entity) {
            entity.events.add("default");
        }
    }

    static class Shout implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String value) {
            return value.toUpperCase(Locale.ROOT);
        }

        @Override
        public String convertToEntityAttribute(String stored) {
            return stored.toLowerCase(Locale.ROOT);
        }
    }

    @Entity(name = "Album")
    @Table(name = "in_code")
    @NamedQuery(name = "albums", query = "select a.id from Album a")
    static class Album {
        @Id
        long id = 1;

        @Column(name = "title_in_code")
        String title = "t";

        @Column(name = "label_in_code")
        String label = "l";
    }

    @TempDir
    Path folder;

    /** The body starts on line 3. */
    private EntityManagerFactory start(TestDatabase db, String body) throws IOException {
        return Application.start(root(body), db);
    }

    private URL root(String body) throws IOException {
        String mappings = """
                <entity-mappings xmlns="https://jakarta.ee/xml/ns/persistence/orm" version="3.2">
                <package>io.athanor.tck.boot</package>
                %s
                </entity-mappings>""".formatted(body.replace("~", "MappingFileTest$"));
        return Application.withUnit("").with("META-INF/orm.xml", mappings).inFolder(folder);
    }

    @DatabaseTest
    void classesWithNoAnnotationsAreMappedWhole(TestDatabase db) throws IOException {
        try (EntityManagerFactory factory = start(db, """
                <persistence-unit-metadata><persistence-unit-defaults>
                  <access>FIELD</access>
                  <cascade-persist/>
                  <entity-listeners>
                    <entity-listener class="~Audit"><pre-persist method-name="creating"/></entity-listener>
                  </entity-listeners>
                </persistence-unit-defaults></persistence-unit-metadata>
                <sequence-generator name="ids" sequence-name="band_ids" initial-value="40" allocation-size="1"/>
                <named-query name="byMood">
                  <query><![CDATA[select b from Band b where b.mood <> :mood]]></query>
                </named-query>
                <mapped-superclass class="~Base"><attributes>
                  <id name="id"><generated-value strategy="SEQUENCE" generator="ids"/></id>
                  <version name="version"/>
                </attributes></mapped-superclass>
                <entity class="~Band">
                  <table name="bands"><unique-constraint><column-name>title</column-name></unique-constraint></table>
                  <pre-persist method-name="stored"/>
                  <named-entity-graph name="lineup"><named-attribute-node name="members"/></named-entity-graph>
                  <attributes>
                    <basic name="name"><column name="title" length="20"/><convert converter="~Shout"/></basic>
                    <basic name="mood"><enumerated>STRING</enumerated></basic>
                    <one-to-many name="members" mapped-by="band"><order-column name="seat"/></one-to-many>
                    <element-collection name="songs">
                      <map-key-enumerated>STRING</map-key-enumerated>
                      <map-key-column name="mood"/>
                      <column name="song"/>
                      <collection-table name="setlist"><join-column name="band"/></collection-table>
                    </element-collection>
                    <embedded name="home"><attribute-override name="city"><column name="town"/></attribute-override></embedded>
                    <transient name="scratch"/>
                  </attributes>
                </entity>
                <entity class="~Musician">
                  <discriminator-value>M</discriminator-value>
                  <discriminator-column name="kind" discriminator-type="CHAR"/>
                  <exclude-default-listeners/>
                  <attributes><many-to-one name="band" fetch="LAZY"><join-column name="plays_in"/></many-to-one></attributes>
                </entity>
                <entity class="~Singer"><discriminator-value>S</discriminator-value></entity>
                <embeddable class="~Place"/>""")) {
            Band band = new Band();
            band.name = "echo";
            band.scratch = "x";
            band.mood = Mood.WILD;
            band.home = new Place();
            band.home.city = "Bergen";
            band.songs.put(Mood.CALM, "Rain");
            Singer singer = new Singer();
            singer.band = band;
            band.members.add(singer);
            factory.runInTransaction(session -> session.persist(band));

            assertThat(band.events).containsExactly("default", "own");
            assertThat(singer.events).isEmpty();
            assertThat(db.rows("select id, title, mood, town from bands")).containsExactly("40|ECHO|WILD|Bergen");
            assertThat(db.rows("select id, kind, plays_in, seat from Musician")).containsExactly("41|S|40|0");
            assertThat(db.rows("select band, mood, song from setlist")).containsExactly("40|CALM|Rain");
            Band found = factory.callInTransaction(session -> session.createNamedQuery("byMood", Band.class)
                    .setParameter("mood", Mood.CALM)
                    .setHint("jakarta.persistence.loadgraph", session.getEntityGraph("lineup"))
                    .getSingleResult());
            assertThat(found.name).isEqualTo("echo");
            assertThat(found.scratch).isNull();
            assertThat(found.members).singleElement().isInstanceOf(Singer.class);
        }
    }

    @DatabaseTest
    void aFileOverridesWhatItNamesAndLeavesTheRest(TestDatabase db) throws IOException {
        try (EntityManagerFactory factory = start(db, """
                <entity class="~Album">
                  <table name="in_file"/>
                  <named-query name="albums"><query>select a.title from Album a</query></named-query>
                  <attributes><basic name="title"><column name="title_in_file"/></basic></attributes>
                </entity>""")) {
            factory.runInTransaction(session -> session.persist(new Album()));
            assertThat(db.rows("select title_in_file, label_in_code from in_file"))
                    .containsExactly("t|l");
            Object result = factory.callInTransaction(
                    session -> session.createNamedQuery("albums").getSingleResult());
            assertThat(result).isEqualTo("t");
        }
    }

    @DatabaseTest
    void aCompleteFileSetsTheAnnotationsAside(TestDatabase db) throws IOException {
        try (EntityManagerFactory factory = start(db, """
                <entity class="~Album" metadata-complete="true"><attributes><id name="id"/></attributes></entity>""")) {
            factory.runInTransaction(session -> session.persist(new Album()));
            assertThat(db.rows("select title, label from Album")).containsExactly("t|l");
            assertThat(factory.getNamedQueries(Object.class)).isEmpty();
        }
    }

    @DatabaseTest
    void delimitedIdentifiersKeepTheirCase(TestDatabase db) throws IOException {
        try (EntityManagerFactory factory = start(db, """
                <persistence-unit-metadata><persistence-unit-defaults><delimited-identifiers/></persistence-unit-defaults></persistence-unit-metadata>
                <entity class="~Album"><table name="Mixed Case"/></entity>""")) {
            factory.runInTransaction(session -> session.persist(new Album()));
            String quote =
                    db.onConnection(connection -> connection.getMetaData().getIdentifierQuoteString());
            assertThat(db.rows("select 'title_in_code' from 'Mixed Case'".replace("'", quote)))
                    .containsExactly("t");
        }
    }

    @DatabaseTest
    void delimitedIdentifiersYieldToTablesThatWereCreatedWithoutQuotes(TestDatabase db) throws IOException {
        db.execute("create table Albums (id bigint primary key, title_in_code varchar(9), label_in_code varchar(9))");
        Map<String, Object> settings = Application.settings(db);
        settings.remove(PersistenceConfiguration.SCHEMAGEN_DATABASE_ACTION);
        URL root = root("""
                <persistence-unit-metadata>
                  <persistence-unit-defaults><delimited-identifiers/></persistence-unit-defaults>
                </persistence-unit-metadata>
                <entity class="~Album"><table name="Albums"/></entity>""");
        try (EntityManagerFactory factory =
                Application.onClassPath(root, () -> Persistence.createEntityManagerFactory("app", settings))) {
            factory.runInTransaction(session -> session.persist(new Album()));
        }
        assertThat(db.rows("select title_in_code from Albums")).containsExactly("t");
    }

    @DatabaseTest(once = true)
    void faultsAreReportedTogetherWithTheirLines(TestDatabase db) {
        assertThatThrownBy(() -> start(db, """
                <entity class="Nothing"/>
                <entity class="~Album"><attributes>
                  <basic name="title"><column nmae="x"/></basic>
                  <basic name="label" fetch="SOON"/>
                </attributes></entity>"""))
                .isInstanceOf(PersistenceException.class)
                .hasMessageContainingAll(
                        "orm.xml, line 3: the class 'Nothing' was not found",
                        "orm.xml, line 5: <column> has no attribute 'nmae'",
                        "orm.xml, line 6: 'SOON' is not allowed");
    }

    @DatabaseTest(once = true)
    void anAttributeThatTheClassLacksIsAFault(TestDatabase db) {
        assertThatThrownBy(() ->
                        start(db, "<entity class=\"~Album\"><attributes><basic name=\"titel\"/></attributes></entity>"))
                .hasMessageContainingAll("orm.xml, line 3", "Album.titel", "Did you mean 'title'?");
    }

    @DatabaseTest(once = true)
    void aFaultThatShowsOnlyInTheModelStillNamesItsLine(TestDatabase db) {
        assertThatThrownBy(() -> start(db, """
            <entity class="~Album"><attributes>
              <many-to-one name="title"/>
            </attributes></entity>""")).hasMessageContainingAll("orm.xml, line 4", "Album.title");
    }
}
