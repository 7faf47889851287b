package io.athanor.tooling.processor;

import static io.athanor.tooling.processor.Compilation.program;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProcessorTest {
    private static final String USER = """
            @Entity public class User {
                @Id long id;
                String email;
                @Validates("email") String lower(String text) { return text.toLowerCase(Locale.ROOT); }
            }""";

    private static final String SETS_EMAIL =
            program("User user = new User(); user.email = \"ADA\"; return user.email;");

    @TempDir
    Path folder;

    @Test
    void theMetamodelIsGeneratedAndFilled() throws Exception {
        Compilation compilation = Compilation.of(
                folder,
                "@MappedSuperclass public abstract class Base<K> { @Id K id; }",
                "@Embeddable public record Place(String city, int floor) {}",
                """
                @Entity
                @NamedQuery(name = "Order.all", query = "select o from Order o", resultClass = Order.class)
                @NamedEntityGraph(name = "withLines", attributeNodes = @NamedAttributeNode("lines"))
                public class Order extends Base<Long> {
                    static int count;
                    transient int cached;
                    int unitPrice;
                    byte[] scan;
                    Place place;
                    @OneToMany(mappedBy = "order") List<Line> lines;
                    @ElementCollection SortedSet<String> tags;
                    @OneToMany(mappedBy = "order") @KeyedBy("item") io.athanor.collections.KeyedMap<String, Line> byItem;

                    @Entity public static class Line {
                        private long key;
                        private String text;
                        private Order owner;
                        @Id long getId() { return key; }
                        void setId(long id) { key = id; }
                        String getItem() { return text; }
                        void setItem(String item) { text = item; }
                        @ManyToOne Order getOrder() { return owner; }
                        void setOrder(Order order) { owner = order; }
                        String getDerived() { return ""; }
                    }
                }""",
                program("""
                        jakarta.persistence.metamodel.SingularAttribute<Order, Integer> price = Order_.unitPrice;
                        jakarta.persistence.metamodel.MapAttribute<Order, String, Order.Line> byItem = Order_.byItem;
                        return String.join(" ", price.getName(), byItem.getName(), Order_.id.getName(), Order_.scan.getName(),
                                Order_.lines.getCollectionType().name(), Order_.tags.getCollectionType().name(), Place_.floor.getName(),
                                Order_.Line_.item.getName(), Order_.class_.getName(), Order_.UNIT_PRICE, Order_.QUERY_ORDER_ALL,
                                Order_._Order_all_.getName(), Order_._withLines.getName());"""));

        assertThat(compilation.run("Order", "Order$Line"))
                .isEqualTo(
                        "unitPrice byItem id scan LIST SET floor item Order unitPrice Order.all Order.all withLines");
        assertThat(folder.resolve("generated/shop/Order_.java"))
                .content()
                .doesNotContain("count", "cached", "derived", "owner");
    }

    @Test
    void aPropertyThatIsSpeltLikeAKeywordGetsOnlyItsConstant() throws Exception {
        Compilation compilation = Compilation.of(folder, """
                @Entity public class Address {
                    private long key;
                    private boolean preferred;
                    @Id long getId() { return key; }
                    void setId(long id) { key = id; }
                    boolean isDefault() { return preferred; }
                    void setDefault(boolean value) { preferred = value; }
                }""", program("return Address_.DEFAULT;"));

        assertThat(compilation.run("Address")).isEqualTo("default");
    }

    @Test
    void entitiesAndTheClassesThatUseTheirFieldsAreEnhanced() throws Exception {
        assertThat(Compilation.of(folder, USER, SETS_EMAIL).run("User")).isEqualTo("ada");
    }

    @Test
    void eachClassMayBeCompiledOnItsOwn() throws Exception {
        Compilation.of(folder, USER);
        assertThat(Compilation.of(folder, SETS_EMAIL).run("User")).isEqualTo("ada");

        assertThat(Compilation.of(folder, USER.replace("toLowerCase(Locale.ROOT)", "repeat(2)"))
                        .run("User"))
                .isEqualTo("ADAADA");
    }

    @Test
    void enhancingTwiceChangesNothing() throws IOException {
        Path output = Compilation.of(folder, USER, SETS_EMAIL).output();
        io.athanor.internal.enhance.Enhancer again =
                new io.athanor.internal.enhance.Enhancer(name -> Files.newInputStream(output.resolve(name + ".class")));

        assertThat(again.enhance(Files.readAllBytes(output.resolve("shop/User.class"))))
                .isNull();
        assertThat(again.enhance(Files.readAllBytes(output.resolve("shop/Main.class"))))
                .isNull();
    }

    @Test
    void everyWayToUseAFieldStillWorks() throws Exception {
        Compilation compilation = Compilation.of(
                folder,
                "@MappedSuperclass public class Base { @Id protected long id; protected double weight = 1; }",
                "public interface Weigher { default double of(Crate crate) { return crate.weight; } }",
                """
                @Entity public class Crate extends Base {
                    private char mark;
                    final transient Runnable grow = () -> weight *= 2;
                    Crate() { this(new StringBuilder("a")); }
                    Crate(CharSequence text) { if (text.isEmpty()) { return; } mark = text.charAt(0); super.id += 5; }
                    class Lid { char next() { return ++mark; } }
                }""",
                program(
                        "Crate crate = new Crate(); crate.grow.run(); return new Weigher() {}.of(crate) + \" \" + crate.new Lid().next() + crate.id++;"));

        assertThat(compilation.run("Crate")).isEqualTo("2.0 b5");
    }

    @Test
    void theDefaultSerialVersionIsKept() throws Exception {
        String[] sources = {
            "@Entity public class Note implements java.io.Serializable { @Id long id; long id() { return id; } }",
            program("return java.io.ObjectStreamClass.lookup(Note.class).getSerialVersionUID();")
        };

        assertThat(Compilation.of(folder.resolve("enhanced"), sources).run("Note"))
                .isEqualTo(Compilation.of(folder.resolve("plain"), List.of("-Aathanor.enhance=false"), sources)
                        .run("Note"));
    }

    @Test
    void mappingFaultsFailTheBuildAtTheirClasses() throws IOException {
        Compilation compilation = Compilation.of(
                folder,
                USER,
                "@Entity public class Nameless { String text; }",
                "@Entity public class Team { @Id long id; @OneToMany @KeyedBy(\"emial\") Map<String, User> users; }");

        assertThat(compilation.succeeded()).isFalse();
        assertThat(compilation.messages()).contains("Nameless.java:2", "@Id", "Team.java:2", "emial", "email");
    }

    @Test
    void aWrongNamedQueryFailsTheBuildUnlessChecksAreOff() throws IOException {
        Compilation.of(folder, USER);
        String report =
                "@Entity @NamedQuery(name = \"mail\", query = \"select u.emial from User u\") public class Report { @Id long id; }";

        Compilation checked = Compilation.of(folder, report);

        assertThat(checked.succeeded()).isFalse();
        assertThat(checked.messages()).contains("Report.java:2", "'mail'", "'email'");
        assertThat(Compilation.of(folder, List.of("-Aathanor.check=false"), report)
                        .succeeded())
                .isTrue();
    }

    @Test
    void theUnitsOfPersistenceXmlAreWhatIsChecked() throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("classes/META-INF")).resolve("persistence.xml"), """
                <persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.2">
                  <persistence-unit name="shop">
                    <class>shop.User</class>
                    <exclude-unlisted-classes>true</exclude-unlisted-classes>
                  </persistence-unit>
                </persistence>""");

        assertThat(Compilation.of(folder, USER, "@Entity public class Unlisted {}")
                        .messages())
                .isEqualTo("[]");
        assertThat(Compilation.of(folder, USER.replace("@Id", "")).succeeded()).isFalse();
    }

    @Test
    void anOrdinaryCompileErrorIsTheOnlyMessage() throws IOException {
        Compilation compilation =
                Compilation.of(folder, "public class Fine {}", USER.replace("return text", "return txet"));

        assertThat(compilation.messages()).contains("txet").doesNotContain("Athanor", "fault");
    }
}
