//! Compiling <script> and <script setup>.
