//! The Node addon: conversion between JavaScript values and the compiler's.
