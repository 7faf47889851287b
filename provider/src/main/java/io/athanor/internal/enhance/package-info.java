/**
 * Rewrites class files so that the engine learns of each use of an entity's field as it happens.
 *
 * <p>A class is rewritten on its own and gains only private members, so classes may be enhanced in any order and in
 * separate builds. Nothing here loads an application's class.
 */
package io.athanor.internal.enhance;
