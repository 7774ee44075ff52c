// Package bridge holds what the public packages share in order to call the engines: their options, and
// the conversions between public and internal types. No engine imports it.
package bridge
