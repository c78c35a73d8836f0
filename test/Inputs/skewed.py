"""Prints a document with thousands of `many`, some of `some` and one `rare`."""
print("<r>")
for number in range(2000):
    some = "<some/>" if number % 2 else ""
    rare = "<rare/>" if number == 1001 else ""
    print(f"<many><leaf/>{some}{rare}</many>")
print("</r>")
