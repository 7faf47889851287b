package io.athanor.schema;

import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adds entities to a running factory, for tables that exist or are to be created. Every session can use them at once.
 * They last as long as the factory, and its schema generation leaves their tables alone.
 *
 * <pre>{@code
 * DynamicEntities entities = factory.dynamicEntities();
 * entities.reflect();
 * List<DynamicEntity> albums = session.createQuery("from Album where artist.name = 'Queen'", DynamicEntity.class).getResultList();
 * }</pre>
 */
public interface DynamicEntities {

    /**
     * Makes entities of tables in the connection's schema, and of those that their foreign keys lead to. A table that
     * already has an entity keeps it. The table {@code invoice_line} becomes the entity {@code InvoiceLine}, and the
     * column {@code unit_price} the attribute {@code unitPrice}.
     *
     * @param tables none for all that have a primary key
     * @return the names of the new entities
     * @throws IllegalArgumentException if one of the tables does not exist, or has no primary key
     */
    List<String> reflect(String... tables);

    /**
     * Makes an entity, and creates its table unless that is there already. This happens outside any transaction.
     *
     * @throws IllegalArgumentException if the name is taken, or the definition refers to no entity of the unit
     * @throws PersistenceException if it cannot be mapped, or a table of its name does not fit it
     */
    Class<? extends DynamicEntity> define(EntityDefinition definition);

    /**
     * The class that stands for an entity wherever the standard API takes one.
     *
     * @throws IllegalArgumentException if no dynamic entity has the name
     */
    Class<? extends DynamicEntity> type(String entityName);

    /** A new instance, not yet persisted. */
    DynamicEntity create(String entityName);

    /**
     * Finds an entity, as {@link EntityManager#find} does; null if there is none.
     *
     * @param id the value of each column of the primary key, in its order
     */
    @Nullable
    DynamicEntity find(EntityManager session, String entityName, Object... id);
}
