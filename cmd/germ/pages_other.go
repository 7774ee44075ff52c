//go:build !linux

package main

func useHugePages() {}

func growHugeHeap(uint64) {}
