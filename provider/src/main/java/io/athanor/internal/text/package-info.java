/** Text in and out: the decoding of the user's files, and wording that messages in every layer share. */
package io.athanor.internal.text;
