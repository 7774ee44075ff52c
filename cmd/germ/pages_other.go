//go:build !linux

package main

func useHugePages() {}

func mapHugeHeap() {}

func growHugeHeap(uint64) {}
