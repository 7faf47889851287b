/** What is behind {@link io.athanor.query.Select}: its pieces, and how they are put together into one sentence. */
package io.athanor.internal.query.select;
