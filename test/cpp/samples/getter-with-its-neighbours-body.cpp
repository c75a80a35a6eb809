class Margins {
public:
    int left() const { return left_; }
    int top() const { return top_; }
    int right() const { return right_; }
    int bottom() const { return right_; } // => duplicate-statement
private:
    int left_, top_, right_, bottom_;
};
